import assert from 'node:assert/strict';
import { test } from 'node:test';
import { squaredResidual } from '../../src/solver/residual';
import {
  assertClose,
  engine,
  product,
  randomFactors,
  randomMatrix,
  sumCells,
  toSparse,
  withGaps,
} from '../solver/support';

test('the squared residual is the sum over the observed cells, for any shape and storage', () => {
  const context = engine.context('single');
  for (const [rows, columns, rank] of [
    [1, 1, 1],
    [700, 29, 3],
    [37, 1024, 2],
    [19, 2053, 5],
  ]) {
    const factors = randomFactors(rows, columns, rank, 1);
    const complete = randomMatrix(rows, columns, 2, 0.6);
    const gapped = withGaps(complete, 0.2, 3);
    for (const matrix of [complete, gapped, toSparse(complete), toSparse(gapped)]) {
      const expected = sumCells(matrix, product(factors), (cell, fit) => (cell - fit) ** 2);
      assertClose(
        squaredResidual(context, matrix, factors, () => false)!,
        expected,
        1e-12,
        `${rows} × ${columns}`,
      );
    }
    assert.equal(
      squaredResidual(context, complete, factors, () => true),
      undefined,
    );
  }
});
