import assert from 'node:assert/strict';
import { after } from 'node:test';
import { xoroshiro128plus } from 'pure-rand';
import { SOLVE_DEFAULTS, type SolveSettings } from '../../src/contract/solution';
import type { Factors } from '../../src/core/factors';
import { cellAt, denseMatrix, type Matrix, type SparseMatrix } from '../../src/core/matrix';
import { Engine } from '../../src/solver/engine';
import type { SolveRequest } from '../../src/solver/request';
import { solve } from '../../src/solver/solve';

export const engine = new Engine();
after(() => engine.dispose());

export function fit(
  matrix: Matrix,
  settings: Partial<SolveSettings> & { rank: number },
  rest: Partial<SolveRequest> = {},
) {
  return solve(engine, matrix, { settings: { ...SOLVE_DEFAULTS, ...settings }, ...rest });
}

export const pause = (milliseconds: number) =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

export function uniform(seed: number) {
  const generator = xoroshiro128plus(seed);
  generator.unsafeJump!();
  return () => ((generator.unsafeNext() >>> 0) + 0.5) / 2 ** 32;
}

export function tabulate(rows: number, columns: number, value: (row: number, column: number) => number) {
  const values = Float64Array.from({ length: rows * columns }, (_, at) =>
    value(Math.floor(at / columns), at % columns),
  );
  return denseMatrix(rows, columns, values);
}

/** Uniform in (0, 1), but for the share of cells that is zero. */
export function randomMatrix(rows: number, columns: number, seed: number, zeros = 0) {
  const random = uniform(seed);
  return tabulate(rows, columns, () => (random() < zeros ? 0 : random()));
}

export function randomFactors(rows: number, columns: number, rank: number, seed: number, zeros = 0): Factors {
  return { w: randomMatrix(rows, rank, seed + 1000, zeros), h: randomMatrix(rank, columns, seed + 2000, zeros) };
}

export function changed(matrix: Matrix, change: (value: number, row: number, column: number) => number) {
  return tabulate(matrix.rows, matrix.columns, (row, column) => change(cellAt(matrix, row, column), row, column));
}

export function withGaps(matrix: Matrix, share: number, seed: number) {
  const random = uniform(seed);
  return changed(matrix, (value) => (random() < share ? NaN : value));
}

export function product({ w, h }: Factors) {
  return tabulate(w.rows, h.columns, (row, column) => {
    let sum = 0;
    for (let j = 0; j < h.rows; j++) sum += cellAt(w, row, j) * cellAt(h, j, column);
    return sum;
  });
}

export function toSparse(matrix: Matrix, stored = (value: number) => value !== 0): SparseMatrix {
  const starts = [0];
  const indices = [];
  const values = [];
  for (let row = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.columns; column++) {
      if (!stored(cellAt(matrix, row, column))) continue;
      indices.push(column);
      values.push(cellAt(matrix, row, column));
    }
    starts.push(indices.length);
  }
  return {
    ...matrix,
    kind: 'sparse',
    rowStarts: Int32Array.from(starts),
    columnIndices: Int32Array.from(indices),
    values: Float64Array.from(values),
  };
}

/** Σ term(a, b) over the cells where a is not missing. */
export function sumCells(a: Matrix, b: Matrix, term: (a: number, b: number) => number) {
  let sum = 0;
  for (let row = 0; row < a.rows; row++) {
    for (let column = 0; column < a.columns; column++) {
      if (!Number.isNaN(cellAt(a, row, column))) sum += term(cellAt(a, row, column), cellAt(b, row, column));
    }
  }
  return sum;
}

export function distance(truth: Matrix, other: Matrix) {
  return Math.sqrt(sumCells(truth, other, (a, b) => (a - b) ** 2) / sumCells(truth, other, (a) => a * a));
}

export function assertClose(actual: number, expected: number, tolerance: number, what = 'value') {
  assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${what} is ${actual}, not ${expected}`);
}

export function assertBelow(actual: number, bound: number, what = 'value') {
  assert.ok(actual < bound, `${what} is ${actual}, not below ${bound}`);
}
