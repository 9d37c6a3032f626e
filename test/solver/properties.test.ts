import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { SOLVERS, STARTS } from '../../src/contract/solution';
import { cellAt } from '../../src/core/matrix';
import {
  assertBelow,
  assertClose,
  changed,
  distance,
  fit,
  product,
  randomFactors,
  randomMatrix,
  sumCells,
  toSparse,
} from './support';

const problems = fc
  .record({
    rows: fc.integer({ min: 1, max: 70 }),
    columns: fc.integer({ min: 1, max: 70 }),
    rank: fc.integer({ min: 1, max: 13 }),
    seed: fc.nat(1000),
    zeros: fc.constantFrom(0, 0.5, 0.9),
    solver: fc.constantFrom(...SOLVERS),
    init: fc.constantFrom(...STARTS),
    precision: fc.constantFrom('auto', 'single', 'double'),
  })
  .map(({ rows, columns, zeros, rank, ...settings }) => ({
    matrix: changed(randomMatrix(rows, columns, settings.seed, zeros), (value, row, column) =>
      row + column ? value : 1,
    ),
    settings: { ...settings, rank: Math.min(rank, rows, columns), maxIter: 30 },
  }));

test('on any shape the factors are nonnegative, normalised and in order, and the reported error is true', () => {
  fc.assert(
    fc.property(problems, ({ matrix, settings }) => {
      const result = fit(matrix, settings);
      assert.ok(
        [...result.w.values, ...result.h.values, result.kktResidual].every((value) => value >= 0 && value < Infinity),
      );
      const error = distance(matrix, product(result));
      assert.ok(Math.abs(result.relativeError - error) <= 1e-4 * error + 1e-14, `${result.relativeError} for ${error}`);
      result.shares.forEach((share, j) => {
        const column = Array.from({ length: matrix.rows }, (_, row) => cellAt(result.w, row, j));
        assertClose(Math.hypot(...column), share > 0 ? 1 : 0, 1e-12, 'the length of a column');
        assert.ok(j === 0 || share <= result.shares[j - 1]);
      });
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('one more iteration never raises the true objective', () => {
  fc.assert(
    fc.property(problems, ({ matrix, settings }) => {
      const slack = settings.precision === 'double' ? 1e-13 : 1e-6;
      let before = Infinity;
      for (let maxIter = 1; maxIter <= 14; maxIter++) {
        const squared = distance(matrix, product(fit(matrix, { ...settings, maxIter, tol: 0 }))) ** 2;
        assertBelow(squared, before + slack, `the squared error after ${maxIter} iterations`);
        before = squared;
      }
    }),
    { seed: 2, numRuns: 60 },
  );
});

for (const scale of [1e30, 1e-30, 1e120]) {
  test(`data scaled by ${scale} gives the same W, and H scaled`, () => {
    fc.assert(
      fc.property(fc.constantFrom(...SOLVERS), fc.constantFrom(...STARTS), fc.nat(99), (solver, init, seed) => {
        const matrix = randomMatrix(37, 21, seed);
        const settings = { rank: 4, solver, init, maxIter: 8 };
        const plain = fit(matrix, settings);
        const scaled = fit(
          changed(matrix, (value) => value * scale),
          settings,
        );
        assertClose(scaled.relativeError, plain.relativeError, 1e-4);
        assertClose(scaled.objective, plain.objective * scale * scale, 1e-3);
        assertBelow(distance(plain.w, scaled.w), 1e-2);
        assertBelow(
          distance(
            plain.h,
            changed(scaled.h, (value) => value / scale),
          ),
          1e-2,
        );
      }),
      { seed: 3, numRuns: 30 },
    );
  });

  test(`a given start near 1 works on data scaled by ${scale}`, () => {
    const matrix = changed(randomMatrix(30, 20, 1), (value) => value * scale);
    const result = fit(matrix, { rank: 3 }, { start: randomFactors(30, 20, 3, 1) });
    assertClose(result.relativeError, fit(matrix, { rank: 3 }).relativeError, 0.02);
  });
}

test('sparse equals dense, and single agrees with double', () => {
  const matrix = randomMatrix(150, 90, 4, 0.6);
  const settings = { rank: 6, maxIter: 15, precision: 'double' } as const;
  const dense = fit(matrix, settings);
  assertBelow(distance(dense.h, fit(toSparse(matrix), settings).h), 1e-8);
  assertBelow(distance(dense.h, fit(matrix, { ...settings, precision: 'single' }).h), 1e-2);
});

test('empty rows and columns get zero factors and keep their place', () => {
  const matrix = changed(randomMatrix(40, 35, 5), (value, row, column) =>
    row === 3 || row === 39 || column === 0 ? 0 : value,
  );
  const variants = [...SOLVERS.map((solver) => ({ solver })), { loss: 'kl' as const }];
  for (const data of [matrix, toSparse(matrix)]) {
    for (const variant of variants) {
      const { w, h } = fit(data, { rank: 3, maxIter: 20, ...variant });
      for (let j = 0; j < 3; j++) assert.deepEqual([cellAt(w, 3, j), cellAt(w, 39, j), cellAt(h, j, 0)], [0, 0, 0]);
      assert.ok(cellAt(w, 4, 0) + cellAt(w, 4, 1) + cellAt(w, 4, 2) > 0);
    }
  }
});

test('small negative values are fitted around by every solver', () => {
  const matrix = changed(randomMatrix(40, 30, 6), (value) => value - 0.1);
  for (const solver of SOLVERS) {
    const result = fit(matrix, { rank: 3, solver, maxIter: 50 });
    assertClose(
      result.objective,
      sumCells(matrix, product(result), (v, y) => (v - y) ** 2 / 2),
      1e-5,
    );
    assertBelow(result.relativeError, 0.56);
  }
});

test('the highest rank works', () => {
  const matrix = randomMatrix(270, 260, 7);
  const result = fit(matrix, { rank: 256, maxIter: 5 });
  assertClose(result.relativeError, distance(matrix, product(result)), 1e-4);
  assertBelow(result.relativeError, 0.3);
});
