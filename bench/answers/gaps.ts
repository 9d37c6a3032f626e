// How well hidden cells of real data are filled, and what that costs beside a fit that is not shrunk.
import { fitBest } from '../../src/analysis/fit-best';
import { heldOutError, holdOut, predict, type HeldOut } from '../../src/analysis/hold-out';
import { mean } from '../../src/analysis/statistics';
import { FIT_DEFAULTS, type FitOptions } from '../../src/contract/options/fit';
import { axisTotals, observedCounts } from '../../src/core/axis-totals';
import { cellAt, denseMatrix, type Matrix } from '../../src/core/matrix';
import { sumOf } from '../../src/core/vectors';
import { readMatrix } from '../../src/io/read';
import { Engine } from '../../src/solver/engine';
import { publicFile } from '../support/inputs';
import { printTable } from '../support/table';

const SETS: [string, string, number][] = [
  ['Baltimore', 'air/Dataset-Baltimore_con.txt', 7],
  ['pbmc_raw', 'tables/pbmc_raw.txt', 8],
  ['10x_v3', '10x_v3/matrix.mtx.gz', 6],
  ['Golub', 'golub/ALL_AML_data.txt', 3],
  ['als2004', 'spectra/als2004_MATRIX.converted.csv', 4],
];
const SEEDS = 10;

const geometricMean = (values: number[]): number => Math.exp(mean(values.map(Math.log)));

export async function measure(): Promise<void> {
  const engine = new Engine();
  const rows: (string | number)[][] = [];
  const allRatios: number[] = [];
  for (const [name, file, listed] of SETS) {
    const matrix = withoutEmptyRows((await readMatrix({ path: publicFile(file) ?? '' })).matrix);
    for (const rank of [listed, 3 * listed]) {
      const runs = Array.from({ length: SEEDS }, (_, seed) => {
        const held = holdOut(matrix, 100 + seed);
        const [single, plain, shrunk] = [{ rank: 1, shrinkage: 0 }, { shrinkage: 0 }, {}].map((options) =>
          fill(engine, held, { rank, ...options }),
        );
        return { plain, shrunk, ratio: shrunk.error / Math.min(single.error, columnMeanError(held)) };
      });
      const ratios = runs.map(({ ratio }) => ratio);
      allRatios.push(...ratios);
      rows.push([
        name,
        rank,
        Math.max(...runs.map(({ plain }) => plain.error)),
        mean(runs.map(({ shrunk }) => shrunk.error)),
        mean(runs.map(({ shrunk }) => shrunk.expected)),
        geometricMean(ratios),
        Math.max(...ratios),
        sumOf(runs.map(({ shrunk }) => shrunk.time)) / sumOf(runs.map(({ plain }) => plain.time)),
      ]);
    }
  }
  await engine.dispose();
  rows.push(['all', '', '', '', '', geometricMean(allRatios), Math.max(...allRatios), '']);
  rows.push(['goal', '', '', '', '', '0.65', '1.25', '3']);
  const header = ['data', 'rank', 'worst error unshrunk', 'error', 'expected', 'ratio', 'worst ratio', 'time ratio'];
  printTable('Filled gaps', header, rows);
}

function fill(
  engine: Engine,
  held: HeldOut,
  options: FitOptions & { rank: number },
): { error: number; expected: number; time: number } {
  const before = process.cpuUsage();
  // A copy, so that each fit packs its own data.
  const { solution, gaps } = fitBest(engine, { ...held.training }, { ...FIT_DEFAULTS, threads: 1, ...options }, {}, {});
  const { user, system } = process.cpuUsage(before);
  return {
    error: heldOutError(held, predict(held, solution)),
    expected: gaps?.expectedError ?? NaN,
    time: user + system,
  };
}

function columnMeanError(held: HeldOut): number {
  const { training, cells } = held;
  const counts = observedCounts(training, 'columns');
  const means = axisTotals(training, 'columns', 'values').map((sum, column) => sum / counts[column]);
  return heldOutError(
    held,
    cells.map((cell) => means[cell % training.columns]),
  );
}

function withoutEmptyRows(matrix: Matrix): Matrix {
  const rows = Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, column) => cellAt(matrix, row, column)),
  ).filter((cells) => cells.some(Boolean));
  return denseMatrix(rows.length, matrix.columns, Float64Array.from(rows.flat()));
}
