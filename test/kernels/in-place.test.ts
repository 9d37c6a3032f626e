import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SOLVE_DEFAULTS } from '../../src/contract/solution';
import { denseMatrix } from '../../src/core/matrix';
import { denseValues, sparseEntries } from '../../src/core/value-home';
import { Engine } from '../../src/solver/engine';
import { loadProblem } from '../../src/solver/problem';
import { solve } from '../../src/solver/solve';
import { assertClose, randomMatrix, toSparse } from '../solver/support';

const settings = { ...SOLVE_DEFAULTS, rank: 5, maxIter: 6, threads: 1 };

/** The same values twice: where the kernels can use them, and as a plain array. */
function twins(rows: number, columns: number, change?: (values: Float32Array) => void) {
  const plain = Float32Array.from(randomMatrix(rows, columns, 1).values, (value) => 300 * value);
  change?.(plain);
  const values = denseValues(plain.length, 0);
  values.set(plain);
  return [denseMatrix(rows, columns, values), denseMatrix(rows, columns, plain)];
}

test('data that is used where it lies gives the factors of packed data, and stays as it is', () => {
  for (const [rows, columns] of [
    [1301, 131],
    [33, 1157],
    [17_003, 7],
    [7, 17_003],
  ]) {
    const [lodged, plain] = twins(rows, columns);
    const engine = new Engine();
    assert.equal(loadProblem(engine, lodged, { settings }, 'single').data.storage.kind, 'in-place');
    const [ours, packed] = [lodged, plain].map((matrix) => solve(engine, matrix, { settings }));
    assert.ok(Math.abs(ours.objective / packed.objective - 1) < 1e-5, `${rows} × ${columns}`);
    assert.ok(ours.w.values.every((value, at) => Math.abs(value - packed.w.values[at]) < 1e-3));
    assert.deepEqual(lodged.values, plain.values);
  }
});

test('data with a gap or a vanishing value, or for double precision, is packed all the same', () => {
  const kindOf = (value: number, precision: 'single' | 'double') => {
    const [lodged] = twins(70, 50, (values) => (values[3499] = value));
    return loadProblem(new Engine(), lodged, { settings }, precision).data.storage.kind;
  };
  assert.deepEqual([kindOf(NaN, 'single'), kindOf(1e-30, 'single'), kindOf(1, 'double')], ['dense', 'dense', 'dense']);
});

test('sparse rows that are used where they lie give the factors of copied rows, and stay as they are', () => {
  for (const loss of ['frobenius', 'kl'] as const) {
    for (const rank of [3, 7, 11, 15, 19, 23, 30]) {
      const sparse = toSparse(
        twins(301, 83, (values) => values.forEach((value, at) => value < 270 && (values[at] = 0)))[1],
      );
      const plain = { ...sparse, values: Float32Array.from(sparse.values) };
      const { indices, values } = sparseEntries(plain.values.length, 0);
      indices.set(plain.columnIndices);
      values.set(plain.values);
      const lodged = { ...plain, columnIndices: indices, values };

      const engine = new Engine();
      const request = { settings: { ...settings, loss, rank } };
      const { storage } = loadProblem(engine, lodged, request, 'single').data;
      assert.equal(storage.kind === 'sparse' && storage.compressed.w.values, values.byteOffset);
      const [ours, copied] = [lodged, plain].map((matrix) => solve(engine, matrix, request));
      assertClose(ours.objective, copied.objective, 1e-4, `the ${loss} objective at rank ${rank}`);
      assert.deepEqual(lodged, plain);
    }
  }
});
