// Which signatures each tumour holds, on the Rozen benchmark.
import { cellAt } from '../../src/core/matrix';
import { project, read } from '../../src/index';
import { publicFile } from '../support/inputs';
import { printTable } from '../support/table';

/** A signature is present with this many mutations. */
const PRESENT = 0.5;

export async function measure(): Promise<void> {
  const file = (name: string): string => publicFile(`signatures/rozen-${name}.csv`) ?? '';
  const started = performance.now();
  const run = await project(file('ground.truth.syn.catalog'), {
    onto: file('ground.truth.sigs'),
    candidates: file('sig_universe_mask'),
    loss: 'kl',
    select: true,
  });
  const seconds = (performance.now() - started) / 1000;

  const truth = await read(file('ground.truth.syn.exposures'), { roles: 'by-name' });
  const exposures = await truth.matrix();
  await truth.close();
  const rows = run.componentNames.map((name) => truth.rowLabels?.indexOf(name) ?? -1);
  let total = 0;
  for (let sample = 0; sample < run.h.columns; sample++) {
    const found = rows.map((_, k) => cellAt(run.h, k, sample) >= PRESENT);
    const held = rows.map((row) => row >= 0 && cellAt(exposures, row, sample) >= PRESENT);
    const both = found.filter((is, k) => is && held[k]).length;
    total += (2 * both) / [...found, ...held].filter(Boolean).length;
  }
  printTable(
    'Sparse refits',
    ['data', 'mean F1', 'goal', 'seconds', 'goal'],
    [['Rozen benchmark', total / run.h.columns, '0.90', seconds, '10']],
  );
}
