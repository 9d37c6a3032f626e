// Experiments 1 and 2 of the paper, for all solvers at equal time budgets: npm run paper
import { xoroshiro128plus } from 'pure-rand';
import { mean } from '../src/analysis/statistics';
import { SOLVE_DEFAULTS, SOLVERS, type Solution, type SolveSettings } from '../src/contract/solution';
import type { Factors } from '../src/core/factors';
import { denseMatrix, type DenseMatrix } from '../src/core/matrix';
import { Engine } from '../src/solver/engine';
import { solve } from '../src/solver/solve';
import { printTable } from './support/table';

const BUDGETS = [0.02, 0.05, 0.1, 0.2, 0.5, 1];
const STARTS = 5;

const engine = new Engine();
const random = xoroshiro128plus(0);
random.unsafeJump?.();

function uniform(rows: number, columns: number, most: number): DenseMatrix {
  return denseMatrix(
    rows,
    columns,
    Float64Array.from({ length: rows * columns }, () => (most * (random.unsafeNext() >>> 0)) / 2 ** 32),
  );
}

function uniformStart({ rows, columns }: DenseMatrix, rank: number, most: number): Factors {
  return { w: uniform(rows, rank, most), h: uniform(rank, columns, most) };
}

function run(matrix: DenseMatrix, start: Factors, solver: SolveSettings['solver'], maxSeconds: number): Solution {
  const settings = { ...SOLVE_DEFAULTS, rank: start.h.rows, solver, tol: 0, maxIter: Infinity, maxSeconds };
  return solve(engine, matrix, { settings: { ...settings, precision: 'double' }, start });
}

function experiment1(): void {
  const matrix = uniform(200, 100, 500);
  const start = uniformStart(matrix, 10, 5);
  // The first solver should not pay for compiling the kernels that all of them use.
  for (const solver of SOLVERS) run(matrix, start, solver, BUDGETS[0]);
  const rows = BUDGETS.map((seconds) => [
    String(seconds),
    ...SOLVERS.map((solver) => run(matrix, start, solver, seconds).kktResidual),
  ]);
  printTable('Experiment 1: the KKT residual Δ, 200 × 100 at rank 10', ['seconds', ...SOLVERS], rows);
}

function experiment2(): void {
  const matrix = uniform(500, 100, 500);
  const starts = Array.from({ length: STARTS }, () => uniformStart(matrix, 20, 1));
  const histories = SOLVERS.map((solver) =>
    starts.map((start) => run(matrix, start, solver, Math.max(...BUDGETS)).history),
  );
  const rows = BUDGETS.map((budget) => [
    String(budget),
    ...histories.map((runs) =>
      mean(
        runs.map((history) => (history.findLast(({ seconds }) => seconds <= budget) ?? history[0]).objective),
      ).toExponential(4),
    ),
  ]);
  printTable(
    `Experiment 2: the objective, 500 × 100 at rank 20, mean of ${STARTS} starts`,
    ['seconds', ...SOLVERS],
    rows,
  );
}

experiment1();
experiment2();
void engine.dispose();
