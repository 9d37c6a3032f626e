import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cellAt, forEachStored } from '../../src/core/matrix';
import { summarize } from '../../src/core/summary';
import { transpose } from '../../src/core/transpose';
import { fromRows } from '../solver/paper-formulas';
import { randomMatrix, toSparse } from '../solver/support';

test('transposing moves every cell, dense or sparse', () => {
  const dense = randomMatrix(70, 33, 1, 0.6);
  for (const turned of [transpose(dense), transpose(toSparse(dense))]) {
    forEachStored(dense, (value, row, column) => assert.equal(cellAt(turned, column, row), value));
  }
});

test('a summary leaves out missing cells and counts absent entries as zeros', () => {
  const matrix = fromRows([
    [2, NaN],
    [0, 5],
  ]);
  const expected = { sum: 7, min: 0, max: 5, missing: 1, negative: 0, nonzero: 2 };
  assert.deepEqual(summarize(matrix), expected);
  assert.deepEqual(summarize(toSparse(matrix)), expected);
  assert.deepEqual(summarize(fromRows([[-1, -3]])), { sum: -4, min: -3, max: -1, missing: 0, negative: 2, nonzero: 2 });
});
