import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { denseMatrix } from '../../src/core/matrix';
import { csvChunks, csvTable } from '../../src/io/write-csv';
import { npyChunks } from '../../src/io/write-npy';
import { read, rowsOf, SEED } from './support';

const AWKWARD = [
  '=1+1',
  "'=x",
  '-5',
  '+',
  '@a',
  '1',
  '2.50',
  '1e5',
  'NA',
  'inf',
  '#',
  '# a',
  ' a ',
  'a"b',
  '"',
  'a\nb',
  'a\r\n',
  ';',
  'a\tb',
  'Total',
  'id',
  'mg/L',
  '5%',
  'é',
  '---',
  '',
];
// A lone label such as "1,5" is the one thing that cannot be told from a number, which needs the same quotes.
const label = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string().filter((text) => !/\d,|,\d/.test(text)),
  fc.nat(3000).map(String),
);
const value = fc.oneof(
  fc.nat(9),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
);

const table = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 6 })).chain(([rows, columns]) => {
  const exactly = <T>(item: fc.Arbitrary<T>, length: number) =>
    fc.array(item, { minLength: length, maxLength: length });
  return fc.record({
    matrix: exactly(value, rows * columns).map((values) => denseMatrix(rows, columns, Float64Array.from(values))),
    rowLabels: exactly(label, rows),
    columnLabels: exactly(label, columns),
  });
});

test('every label and value comes back from CSV unchanged', async () => {
  await fc.assert(
    fc.asyncProperty(table, fc.constantFrom('', 'component'), async (written, corner) => {
      const { cells, rowLabels, columnLabels } = await read(
        [
          ...csvChunks(
            { matrix: written.matrix, labels: { rows: written.rowLabels, columns: written.columnLabels } },
            corner,
          ),
        ].join(''),
        {
          keepTotals: true,
        },
      );
      assert.deepEqual(
        [cells, rowLabels, columnLabels],
        [rowsOf(written.matrix), written.rowLabels, written.columnLabels],
      );
    }),
    { seed: SEED, numRuns: 500 },
  );
});

test('no label starts a formula, and numbers take their shortest form', () => {
  const text = [
    ...csvTable(
      ['', '=A1', '@b'],
      [
        ['-x', -0.1, 1e21],
        ['\t+y', NaN, 3],
      ],
    ),
  ].join('');
  assert.equal(text, `,"'=A1","'@b"\n"'-x",-0.1,1e+21\n"'\t+y",,3\n`);
});

test('NPY comes back unchanged in either precision, in chunks', async () => {
  for (const Type of [Float32Array, Float64Array]) {
    const values = Type.from({ length: 300_001 }, (_, index) => index / 3).subarray(1);
    const chunks = [...npyChunks(denseMatrix(1000, 300, values))];
    assert.ok(chunks.length > 2 && chunks[0].length % 64 === 0);
    assert.deepEqual((await read(Buffer.concat(chunks), {}, 'W.npy')).matrix, denseMatrix(1000, 300, values));
  }
});
