import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evidentRank } from '../../src/preprocess/recipes/evident-rank';
import { changed, product, randomFactors, randomMatrix } from '../solver/support';
import { noise } from '../support/noise';

test('a rank is evident in exact and in slightly noisy data, and not in noise', () => {
  const { gaussian } = noise(1);
  for (const rank of [2, 5, 9]) {
    const exact = product(randomFactors(300, 120, rank, rank, 0.5));
    assert.equal(evidentRank(exact), rank);
    assert.equal(evidentRank(changed(exact, (value) => value + 0.02 * gaussian())), rank);
  }
  for (const [rows, columns] of [
    [300, 120],
    [8, 8],
    [40, 5],
  ])
    assert.equal(evidentRank(randomMatrix(rows, columns, 1)), undefined);
});
