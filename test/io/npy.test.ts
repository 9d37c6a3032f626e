import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { npy, read, refusal, SEED } from './support';

const readNpy = (bytes: Uint8Array, options = {}) => read(bytes, options, 'data.npy');

const TYPES = {
  b1: Uint8Array.of(0, 1),
  i1: Int8Array.of(-128, 127),
  u1: Uint8Array.of(0, 255),
  i2: Int16Array.of(-32768, 258),
  u2: Uint16Array.of(1, 65535),
  i4: Int32Array.of(-5, 2 ** 31 - 1),
  u4: Uint32Array.of(1, 2 ** 32 - 1),
  i8: BigInt64Array.of(-3n, 2n ** 53n - 1n),
  u8: BigUint64Array.of(2n ** 31n + 1n, 2n ** 63n),
  f4: Float32Array.of(0.1, NaN),
  f8: Float64Array.of(0.1, -1e300),
};

for (const [code, data] of Object.entries(TYPES)) {
  test(`${code} in both byte orders and every version`, async () => {
    const swapped = Buffer.concat([0, 1].map((index) => Buffer.from(data.slice(index, index + 1).buffer).reverse()));
    for (const version of [1, 2, 3]) {
      for (const bytes of [
        npy(`<${code}`, [1, 2], data, { version }),
        npy(`>${code}`, ['1L', '2L'], swapped, { version }),
      ]) {
        assert.deepEqual((await readNpy(bytes)).cells, [[...data].map(Number)]);
      }
    }
  });
}

test('half precision, denormals included', async () => {
  const { cells } = await readNpy(npy('<f2', [1, 5], Uint16Array.of(0x3c00, 0xc100, 0x7bff, 0x0001, 0x7e00)));
  assert.deepEqual(cells, [[1, -2.5, 65504, 2 ** -24, NaN]]);
});

test('any axis of an array in either order becomes the rows', async () => {
  const side = fc.integer({ min: 2, max: 5 });
  await fc.assert(
    fc.asyncProperty(fc.tuple(side, side, side), fc.nat(2), fc.boolean(), async (shape, sampleAxis, fortran) => {
      const [a, b, c] = shape;
      const data = new Int32Array(a * b * c);
      const expected: number[][] = Array.from({ length: shape[sampleAxis] }, () => []);
      for (let value = 0; value < data.length; value++) {
        const [i, j, k] = [Math.floor(value / (b * c)), Math.floor(value / c) % b, value % c];
        data[fortran ? i + a * (j + b * k) : value] = value;
        expected[[i, j, k][sampleAxis]].push(value);
      }
      const { cells, imageShape } = await readNpy(npy('<i4', shape, data, { fortran }), { sampleAxis });
      assert.deepEqual(cells, expected);
      assert.deepEqual(imageShape, { shape: shape.toSpliced(sampleAxis, 1), pixels: 'columns' });
    }),
    { seed: SEED, numRuns: 40 },
  );
});

test('a large Fortran array that needs double precision only at its end', async () => {
  const [rows, columns] = [701, 499];
  const data = Float64Array.from({ length: rows * columns }, (_, index) => index).fill(0.1, -1);
  const { cells } = await readNpy(npy('<f8', [rows, columns], data, { fortran: true }));
  assert.ok(cells.every((row, i) => row.every((value, j) => value === data[j * rows + i])));
});

test('options apply to arrays too', async () => {
  const bytes = npy('<f4', [2, 3], Float32Array.of(1, -999.9, Infinity, 4, 5, 6));
  await refusal(readNpy(bytes), /Row 1, column 3 is infinite/);
  const { cells } = await readNpy(bytes, { missingValue: '-999.9', dropColumns: ['3'], transpose: true });
  assert.deepEqual(cells, [
    [1, 4],
    [NaN, 5],
  ]);
});

const SIX = new Float64Array(6);
const REFUSED: Record<string, [Uint8Array, RegExp]> = {
  objects: [npy('|O', [2, 3], SIX), /pickle.*np\.save/],
  'complex numbers': [npy('<c16', [1, 3], SIX), /complex/],
  'named fields': [npy("[('a', '<f8')]", [6], SIX), /named fields/],
  'a vector': [npy('<f8', [6], SIX), /1 dimension/],
  'no rows': [npy('<f8', [0, 3], SIX), /empty/],
  'missing values': [npy('<f8', [3, 3], SIX), /truncated/],
  'a claim within the limits that the file cannot hold': [npy('<f8', [15000, 15000], SIX), /truncated/],
  'a claim past the limits': [npy('<f8', [1e9, 1e9], SIX), /too large/],
  'an unknown version': [npy('<f8', [2, 3], SIX, { version: 9 }), /version 9/],
  'text under the name': [Buffer.from('1,2\n'), /misnamed/],
};
for (const [name, [bytes, message]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, async () => void (await refusal(readNpy(bytes), message)));
}
