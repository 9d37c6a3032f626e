import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { InputError } from '../../src/core/errors';
import { forEachStored } from '../../src/core/matrix';
import { inMemory } from '../../src/io/byte-source';
import { readMatrix } from '../../src/io/read';
import { readDelimited } from '../../src/io/text/read-delimited';
import { matrixMarket } from '../support/tables';
import { npy, npz, read, SEED, sparseNpz, xlsx } from './support';

const runs = (numRuns: number) => ({ seed: SEED, numRuns });

const gridOf = <T>(cell: fc.Arbitrary<T>) =>
  fc
    .integer({ min: 2, max: 6 })
    .chain((columns) =>
      fc.array(fc.array(cell, { minLength: columns, maxLength: columns }), { minLength: 2, maxLength: 8 }),
    );
const value = fc.oneof(
  fc.nat(99),
  fc.nat(1e6).map((hundredths) => hundredths / 100),
  fc.double({ min: 1e-300, max: 1e300, noNaN: true }),
);

test('a table comes back from any dialect', async () => {
  const dialect = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|', '   '),
    decimal: fc.constantFrom('.', ','),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    encoding: fc.constantFrom<BufferEncoding>('utf8', 'utf16le', 'latin1'),
    hasHeader: fc.boolean(),
    hasLabels: fc.boolean(),
    quotesAll: fc.boolean(),
    isGzipped: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(
      gridOf(value),
      dialect,
      async (rows, { delimiter, decimal, newline, encoding, hasHeader, hasLabels, quotesAll, isGzipped }) => {
        const rowNames = hasLabels ? rows.map((_, row) => `Süd ${row}`) : null;
        const columnNames = hasHeader ? rows[0].map((_, column) => `é${column}`) : null;
        const lines = rows.map((cells, row) => [
          ...(rowNames ? [rowNames[row]] : []),
          ...cells.map((cell) => String(cell).replace('.', decimal)),
        ]);
        if (columnNames) lines.unshift([...(hasLabels ? ['site'] : []), ...columnNames]);
        const field = (cell: string) => (quotesAll || cell.includes(delimiter[0]) ? `"${cell}"` : cell);
        const bytes = Buffer.from(lines.map((cells) => cells.map(field).join(delimiter) + newline).join(''), encoding);
        const found = await read(isGzipped ? gzipSync(bytes) : bytes);
        assert.deepEqual([found.cells, found.labels.rows, found.labels.columns], [rows, rowNames, columnNames]);
      },
    ),
    runs(600),
  );
});

test('a matrix comes back from Matrix Market, NPZ and a workbook', async () => {
  await fc.assert(
    fc.asyncProperty(gridOf(fc.oneof(fc.constant(0), value)), async (rows) => {
      const files = {
        'a.mtx': matrixMarket(rows),
        'a.npz': npz({ V: npy('<f8', [rows.length, rows[0].length], Float64Array.from(rows.flat())) }),
        'a.xlsx': xlsx({ Data: rows }),
      };
      for (const [name, content] of Object.entries(files))
        assert.deepEqual((await read(content, {}, name)).cells, rows, name);
    }),
    runs(60),
  );
});

test('the byte-level reader and the general one agree, in results, notes and errors', async () => {
  const odd = [
    '',
    ' ',
    'NA',
    'nan',
    'NaNo',
    '"7"',
    '" 7"',
    '""',
    ' 8 ',
    '1,5',
    '"1,5"',
    '1.',
    '-0',
    '+3',
    '1e',
    '1e400',
    '1234567890.5',
    '2 3',
    'x',
    '"x',
    'x"',
    '"a""b"',
    '"a\nb"',
    '#',
    '%',
    '\t',
    '\0',
    '\u00a0',
    'é',
    '\ufeff1',
    '5%',
    ';',
    '"a\\"',
  ];
  const cell = fc.oneof({ weight: 12, arbitrary: value.map(String) }, fc.constantFrom(...odd));
  const text = fc.oneof({ weight: 3, arbitrary: fc.constant('word') }, fc.constantFrom(...odd));
  const rows = fc.array(fc.tuple(text, cell, text, cell, fc.constantFrom('', '', '', ...odd)), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t', ' '),
      fc.constantFrom('.', ','),
      fc.boolean(),
      async (tail, delimiter, decimal, isLabelled) => {
        const top = [
          ['name', 'a', 'kind', 'b', ''],
          ...['p', 'q', 'r', 's', 't'].map((name) => [name, '1', 'word', '2', '']),
        ];
        const lines = [...top, ...tail, top[1]].map((cells) => cells.slice(isLabelled ? 0 : 1).join(delimiter));
        const source = inMemory('a.txt', Buffer.from(lines.join('\n').replaceAll('.', decimal)));
        const outcome = (usePlainRows: boolean) =>
          readDelimited(source, { delimiter, decimal }, {}, usePlainRows).catch((error) =>
            error instanceof InputError ? error.message : Promise.reject(error),
          );
        assert.deepEqual(await outcome(true), await outcome(false));
      },
    ),
    runs(2500),
  );
});

const TABLE = 'Title\n\nsite;a;b;note\n;mg;mg;\n"x;1";1,5;2;ok\ny;NA;4e2;\nz;5;6;"two\nlines"\nTotal;6,5;408;\n';
const ARRAY = npy('<i2', [2, 3, 2], new Int16Array(12).fill(7), { fortran: true });
const ORIGINALS: Record<string, string | Uint8Array> = {
  'table.csv': TABLE,
  'bare.txt': '# a b c\n1 2 3\n4 5.5 6\n',
  'index.csv': ',0,1\n0,1.5,2\n1,3,4\n',
  'table.csv.gz': gzipSync(TABLE),
  'table.gct': '#1.3\n2\t2\t1\t1\nid\tkind\ta\tb\ndose\tna\t1\t2\nx\tp\t1\t2\ny\tq\t3\t4\n',
  'array.npy': ARRAY,
  'array.npz': npz({ X: ARRAY }, 0),
  'sparse.npz': sparseNpz('csr', [2, 3], [2, 1, 3], { indptr: [0, 2, 3], indices: [2, 0, 1] }),
  'sparse.mtx': '%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 1.5\n3 1 2\n3 2 4\n',
  'dense.mtx': '%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n',
  'book.xlsx': xlsx({
    Data: [
      ['day', 'a', 'b'],
      [{ xml: ' s="1"><v>43831</v>' }, 1, 2],
      ['y', 3, 4],
    ],
  }),
};

const insertion = fc.oneof(
  fc.uint8Array({ maxLength: 3 }),
  fc.constantFrom(...'\n\r\t,;" #-.019e', '99999999999', '').map((text) => Buffer.from(text)),
);
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.oneof(fc.nat(3), fc.nat(200)), insertion), {
  minLength: 1,
  maxLength: 3,
});

function mutate(bytes: Uint8Array, changes: [number, number, Uint8Array][]) {
  return changes.reduce((current, [place, removed, inserted]) => {
    const at = Math.floor((place / 10_000) * current.length);
    return Buffer.concat([current.subarray(0, at), inserted, current.subarray(at + removed)]);
  }, bytes);
}

async function endsWell(name: string, bytes: Uint8Array) {
  const result = await readMatrix({ name, bytes }).catch((error) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  if (result instanceof InputError) return assert.doesNotMatch(result.message, /undefined|\[object/);
  const { matrix, labels } = result;
  assert.ok(matrix.rows > 0 && matrix.columns > 0);
  assert.equal(
    matrix.values.length,
    matrix.kind === 'dense' ? matrix.rows * matrix.columns : matrix.rowStarts[matrix.rows],
  );
  assert.deepEqual(
    [labels.rows?.length ?? matrix.rows, labels.columns?.length ?? matrix.columns],
    [matrix.rows, matrix.columns],
  );
  forEachStored(matrix, (cell, _, column) =>
    assert.ok(Math.abs(cell) !== Infinity && column >= 0 && column < matrix.columns),
  );
}

for (const [name, content] of Object.entries(ORIGINALS)) {
  test(`${name}, mutated, ends in a matrix or a clear error`, async () => {
    const bytes = Buffer.from(content as Uint8Array);
    await readMatrix({ name, bytes });
    await fc.assert(
      fc.asyncProperty(edits, (changes) => endsWell(name, mutate(bytes, changes))),
      runs(250),
    );
    if (!/npz|xlsx/.test(name)) return;
    // Checksums stop most damage to an archive, so its members are also damaged before packing.
    const members = unzipSync(bytes);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.keys(members)), edits, (member, changes) =>
        endsWell(name, zipSync({ ...members, [member]: mutate(members[member], changes) }, { level: 0 })),
      ),
      runs(150),
    );
  });
}
