import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { SolveSettings } from '../../src/contract/solution';
import type { Factors } from '../../src/core/factors';
import type { Matrix } from '../../src/core/matrix';
import * as paper from './paper-formulas';
import {
  assertBelow,
  assertClose,
  changed,
  distance,
  fit,
  randomFactors,
  randomMatrix,
  toSparse,
  withGaps,
} from './support';

const RULES = {
  'additive-plain': paper.additive,
  multiplicative: paper.multiplicative,
  'gonzalez-zhang': paper.gonzalezZhang,
};

/** The same form as a result: W's columns at unit length, the largest component first. */
function normalized(W: paper.Rows, H: paper.Rows): Factors {
  const parts = H.map((h, j) => ({ j, length: Math.hypot(...W.map((row) => row[j])), weight: Math.hypot(...h) }));
  parts.sort((a, b) => b.length * b.weight - a.length * a.weight);
  return {
    w: paper.fromRows(W.map((row) => parts.map(({ j, length }) => row[j] / length))),
    h: paper.fromRows(parts.map(({ j, length }) => H[j].map((value) => value * length))),
  };
}

function compare(
  matrix: Matrix,
  solver: keyof typeof RULES,
  rank: number,
  iterations: number,
  more: Partial<SolveSettings> = {},
) {
  const start = randomFactors(matrix.rows, matrix.columns, rank, 3);
  const [V, W, H] = [matrix, start.w, start.h].map(paper.toRows);
  for (let k = 0; k < iterations; k++) RULES[solver](V, W, H);
  const result = fit(matrix, { rank, solver, precision: 'double', tol: 0, maxIter: iterations, ...more }, { start });
  const expected = normalized(W, H);
  const tolerance = more.precision === 'single' ? 1e-3 : 1e-9;
  assert.equal(result.iterations, iterations);
  assertBelow(distance(expected.w, result.w), tolerance, 'the distance of W');
  assertBelow(distance(expected.h, result.h), tolerance, 'the distance of H');
  return { result, kkt: paper.kktResidual(V, W, H) };
}

// Around the edges of vectors, panels, blocks and segments, both tall and wide.
const SHAPES = [
  [7, 5, 2],
  [33, 17, 5],
  [16, 65, 8],
  [131, 34, 9],
  [9, 1100, 3],
  [1100, 9, 3],
  [45, 40, 35],
];

for (const solver of Object.keys(RULES) as (keyof typeof RULES)[]) {
  for (const [rows, columns, rank] of SHAPES) {
    test(`${solver} makes the paper's iterates on ${rows} × ${columns} at rank ${rank}`, () => {
      const matrix = changed(randomMatrix(rows, columns, rows), (value) => 500 * value);
      compare(matrix, solver, rank, 8);
      compare(toSparse(matrix), solver, rank, 3);
      compare(matrix, solver, rank, 3, { precision: 'single' });
      compare(toSparse(matrix), solver, rank, 3, { precision: 'single' });
    });
  }
}

test("a side longer than one batch of lists makes the paper's iterates too", () => {
  compare(randomMatrix(17_500, 5, 1), 'additive-plain', 2, 2);
  compare(randomMatrix(5, 17_500, 1), 'additive-plain', 2, 2, { precision: 'single' });
});

test("the KKT residual is the paper's Δ of the factors before rescaling", () => {
  const matrix = changed(randomMatrix(40, 30, 1), (value) => 500 * value);
  for (const solver of ['multiplicative', 'gonzalez-zhang'] as const) {
    const { result, kkt } = compare(matrix, solver, 4, 20);
    assertClose(result.kktResidual, kkt, 1e-7);
  }
  // The last component updated has a gradient of zero but for rounding, so those terms may or may not be counted.
  const { result, kkt } = compare(matrix, 'additive-plain', 4, 20);
  assertClose(result.kktResidual, kkt, 30 / 200);
});

for (const share of [0.2, 0.7]) {
  test(`with ${100 * share}% missing, the update is the paper's on the observed cells`, () => {
    const matrix = withGaps(
      changed(randomMatrix(70, 45, 2), (value) => 9 * value),
      share,
      5,
    );
    compare(matrix, 'additive-plain', 5, 6);
    compare(toSparse(matrix), 'additive-plain', 5, 6);
    compare(matrix, 'additive-plain', 5, 2, { precision: 'single' });
  });
}
