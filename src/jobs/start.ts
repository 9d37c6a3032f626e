import type { FactorizeOptions } from '../contract/options/jobs';
import type { Axis } from '../core/axis';
import { InputError } from '../core/errors';
import type { Factors } from '../core/factors';
import { pairLabels } from '../core/match-labels';
import type { DenseMatrix } from '../core/matrix';
import type { Observations } from '../core/observations';
import { selectFrom } from '../core/select';
import { transpose } from '../core/transpose';
import { readFactor } from '../io/read-factor';
import type { JobContext } from './job-context';

const SIDES = {
  rows: { flag: '--init-w', labels: 'rowLabels' },
  columns: { flag: '--init-h', labels: 'columnLabels' },
} as const;

/** The factors that --init-w and --init-h name, if any, in the order of the data's labels. */
export async function readStart(
  { initW, initH, rank, restarts = 1 }: FactorizeOptions,
  data: Observations,
  job: JobContext,
): Promise<Factors | undefined> {
  if (initW === undefined && initH === undefined) return undefined;
  if (initW === undefined || initH === undefined) {
    throw new InputError(
      '--init-w and --init-h go together. Give both, or use "nmf project" to hold one factor fixed.',
    );
  }
  if (restarts > 1) {
    throw new InputError('--restarts needs a new start for each fit, but --init-w and --init-h give one. Drop either.');
  }
  const [ws, hts] = [await readings(initW, 'rows', data, job), await readings(initH, 'columns', data, job)];
  const pairs = ws.flatMap((w) => hts.filter((ht) => ht.columns === w.columns).map((ht) => ({ w, h: transpose(ht) })));
  if (pairs.length === 0) {
    throw new InputError(
      `--init-w has ${ws[0].columns} columns but --init-h has ${hts[0].columns} rows. Both must equal the rank.`,
    );
  }
  const start = pairs.find(({ h }) => h.rows === (rank ?? h.rows));
  if (start) return start;
  throw new InputError(`--rank is ${rank}, but --init-w and --init-h have rank ${pairs[0].h.rows}. Leave out --rank.`);
}

/**
 * W, or H transposed: one row for each of the data's rows or columns. Whole numbers along an edge can pass for labels,
 * so the file is also read as bare numbers, and the shapes decide.
 */
async function readings(path: string, axis: Axis, data: Observations, job: JobContext): Promise<DenseMatrix[]> {
  const { flag } = SIDES[axis];
  const length = data.matrix[axis];
  const guessed = await readFactor(path, flag, {}, job.fileMonitor('reading'));
  const files = [guessed];
  if (guessed.labels.rows || guessed.labels.columns) {
    const bare = { header: false, labelColumns: 0, keepTotals: true };
    files.push(await readFactor(path, flag, bare, job.fileMonitor('reading')).catch(() => guessed));
  }
  const fitting = files.filter(({ matrix }) => matrix[axis] === length);
  if (fitting.length === 0) {
    const wanted = axis === 'rows' ? `${length} × rank` : `rank × ${length}`;
    throw new InputError(
      `${flag}: ${path} is ${guessed.matrix.rows} × ${guessed.matrix.columns}, but the data needs ${wanted}.`,
    );
  }
  return fitting.map((file) => {
    const factor = axis === 'rows' ? file.matrix : transpose(file.matrix);
    const pairing = pairLabels(data.labels[axis], file.labels[axis]);
    return pairing?.matched === length ? selectFrom(factor, 'rows', pairing.partners) : factor;
  });
}
