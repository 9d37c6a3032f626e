import assert from 'node:assert/strict';
import { test } from 'node:test';
import { npy, npz, read, refusal, sparseNpz } from './support';

const readNpz = (bytes: Uint8Array, options = {}) => read(bytes, options, 'data.npz');
const X = npy('<f8', [2, 2], Float64Array.of(1, 2, 3, 4));
const Y = npy('<i4', [2], Int32Array.of(0, 1));

test('the only matrix is taken, stored or deflated', async () => {
  for (const level of [0, 6] as const) {
    const { cells, said } = await readNpz(npz({ y: Y, X }, level));
    assert.deepEqual(cells, [
      [1, 2],
      [3, 4],
    ]);
    assert.match(said, /"X".*left out.*"y"/);
  }
});

test('several matrices are a choice', async () => {
  const bytes = npz({ X, y: Y, Z: npy('|u1', [1, 2], Uint8Array.of(7, 8)) });
  assert.deepEqual((await refusal(readNpz(bytes), /"Z" \(1 × 2\)/)).choice, {
    option: 'key',
    values: ['X', 'Z'],
    details: ['2 × 2', '1 × 2'],
  });
  assert.deepEqual((await readNpz(bytes, { key: 'Z' })).cells, [[7, 8]]);
  await refusal(readNpz(bytes, { key: 'W' }), /no array "W"/);
});

test('sparse layouts stay sparse, with columns sorted and repeats added up', async () => {
  const forms = [
    sparseNpz('csr', [2, 3], [2, 1, 3], { indptr: [0, 2, 3], indices: [2, 0, 1] }),
    sparseNpz('csc', [2, 3], [1, 3, 2], { indptr: [0, 1, 2, 3], indices: [0, 1, 0] }),
    sparseNpz('coo', [2, 3], [3, 1.5, 1, 0.5], { row: [1, 0, 0, 0], col: [1, 2, 0, 2] }),
  ];
  for (const bytes of forms) {
    assert.deepEqual((await readNpz(bytes)).matrix, {
      kind: 'sparse',
      rows: 2,
      columns: 3,
      rowStarts: Int32Array.of(0, 2, 3),
      columnIndices: Int32Array.of(0, 2, 1),
      values: Float32Array.of(1, 2, 3),
    });
  }
});

test('a changed byte fails the checksum', async () => {
  const bytes = Buffer.from(npz({ X }, 0));
  bytes[bytes.indexOf(X) + X.length - 3] ^= 1;
  await refusal(readNpz(bytes), /checksum/);
});

test('a member that only claims a huge size is refused', async () => {
  const bytes = Buffer.from(npz({ X }));
  bytes.writeUInt32LE(4e9, bytes.indexOf('PK\x01\x02') + 24);
  await refusal(readNpz(bytes), /claims a size/);
});

const REFUSED: Record<string, [Uint8Array, RegExp]> = {
  'an empty archive': [npz({}), /empty/],
  'an archive cut short': [npz({ X }).subarray(0, 90), /truncated/],
  'pickled objects': [npz({ y: Y, x: npy('|O', [], Uint8Array.of(0x80)) }), /pickle/],
  'vectors only': [npz({ y: Y }), /1 dimension/],
  'a huge dense shape': [npz({ X: npy('<f4', [1e6, 1e6], new Uint8Array(8)) }), /too large/],
  'a huge sparse shape': [sparseNpz('coo', [2e9, 2], [1], { row: [0], col: [0] }), /too large/],
  'an index outside the matrix': [sparseNpz('coo', [2, 2], [1], { row: [2], col: [0] }), /outside/],
  'row starts out of order': [sparseNpz('csr', [2, 2], [1], { indptr: [0, 5, 1], indices: [0] }), /out of order/],
};
for (const [name, [bytes, message]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, async () => void (await refusal(readNpz(bytes), message)));
}
