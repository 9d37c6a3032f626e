import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { FactorizeOptions } from '../../src/contract/options/jobs';
import { denseMatrix } from '../../src/core/matrix';
import { assertConstraints } from '../solver/constraints-hold';
import { tempFile, tempFolder } from '../support/folders';
import { sessionOn } from '../support/sessions';
import { csv, names, uniform } from '../support/tables';

const [days, species] = [names('day', 30), names('ion', 12)];
const profile = uniform(1, 12, 3);
const knownFile = () => tempFile('known.csv', csv(profile, ['salt'], species));

for (const [form, values] of Object.entries({
  complete: uniform(30, 12),
  'with gaps': uniform(30, 12).map((cells, row) =>
    cells.map((value, column) => ((row + 3 * column) % 11 ? value : NaN)),
  ),
})) {
  test(`each constraint holds after restarts, export and reopening, on data that is ${form}`, async (t) => {
    const { session } = await sessionOn(t, csv(values, days, species));
    const uncertainty = tempFile(
      'unc.csv',
      csv(
        uniform(30, 12, 2).map((cells) => cells.map((u) => 0.05 + u / 10)),
        days,
        species,
      ),
    );
    const cases: FactorizeOptions[] = [
      { recipe: 'pmf', uncertainty },
      { recipe: 'spectra' },
      { sumToOne: 'w', unimodal: 'h' },
      { sumToOne: 'h' },
      { unimodal: 'w', known: knownFile() },
      { loss: 'kl', known: knownFile() },
    ];
    for (const [at, options] of cases.entries()) {
      const run = await session.factorize({ ...options, rank: 3, samples: 'rows', restarts: 2, maxIter: 40 });
      const { runFile } = await session.export(run, { out: tempFolder(), format: at % 2 ? 'npy' : 'csv' });
      const { run: opened, warnings } = await session.openRun(runFile);
      assert.deepEqual(warnings, []);
      assert.deepEqual([opened.qTrue, opened.qRobust, opened.qExpected], [run.qTrue, run.qRobust, run.qExpected]);
      const known = options.known
        ? ({ side: 'h', factor: denseMatrix(1, 12, Float64Array.from(profile[0])) } as const)
        : undefined;
      for (const each of [run, opened]) assertConstraints(each, each.settings, { samples: 'rows', known });
      if (options.recipe === 'pmf') assert.equal(Math.min(...opened.w.values).toFixed(5), '-0.20000');
    }
  });
}
