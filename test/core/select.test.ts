import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { cellAt } from '../../src/core/matrix';
import { select, transposed } from '../../src/core/observations';
import { changed, randomMatrix, toSparse } from '../solver/support';
import { names } from '../support/tables';

test('every cell stays with its labels through selecting and transposing', () => {
  const dense = changed(randomMatrix(7, 7, 1), (value) => (value < 0.5 ? 0 : value));
  const labels = { rows: names('', 7), columns: names('', 7) };
  const picks = fc.array(fc.nat(6), { minLength: 1 });
  const matrices = fc.constantFrom(dense, toSparse(dense), { ...toSparse(dense), absent: 'missing' as const });
  fc.assert(
    fc.property(matrices, picks, picks, (matrix, rows, columns) => {
      const picked = transposed(select(select({ matrix, labels }, 'rows', rows), 'columns', columns));
      assert.deepEqual([picked.matrix.rows, picked.matrix.columns], [columns.length, rows.length]);
      picked.labels.rows!.forEach((column, i) =>
        picked.labels.columns!.forEach((row, j) =>
          assert.equal(cellAt(picked.matrix, i, j), cellAt(matrix, +row - 1, +column - 1)),
        ),
      );
    }),
    { seed: 1 },
  );
});
