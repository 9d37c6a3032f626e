import assert from 'node:assert/strict';
import { test } from 'node:test';
import { npz, read, refusal, xlsx, type SheetCell } from './support';

const readBook = (sheets: Record<string, SheetCell[][]>, options = {}) => read(xlsx(sheets), options, 'book.xlsx');
const TABLE = [
  ['site', 'a', 'b'],
  ['x', 1, 2],
  ['y', 3, 4],
];

test('a table away from the corner, with a title, dates, gaps and formulas', async () => {
  const styled = (style: number, value: number) => ({ xml: ` s="${style}"><v>${value}</v>` });
  const inline = { xml: ' t="inlineStr"><is><r><t>A &amp; </t></r><r><t>B</t></r></is>' };
  const { cells, labels } = await readBook({
    Data: [
      [undefined, 'Results'],
      [],
      [undefined, 'day', 'time', inline, 'c', 'd'],
      [undefined, styled(1, 43831), styled(2, 0.25), 1.234, styled(3, 5)],
      [
        undefined,
        styled(1, 43831),
        styled(2, 0.75),
        { xml: '><f>1+1</f><v>2</v>' },
        { xml: ' t="e"><v>#N/A</v>' },
        '7',
      ],
    ],
  });
  assert.deepEqual(cells, [
    [1.234, 5, NaN],
    [2, NaN, 7],
  ]);
  assert.deepEqual(labels.rows, ['2020-01-01 06:00:00', '2020-01-01 18:00:00']);
  assert.deepEqual(labels.columns, ['A & B', 'c', 'd']);
});

test('the first visible sheet with a table is read, and any other on request', async () => {
  const book = {
    Cover: [['Version', 2]],
    '.lookup': [
      [9, 9],
      [8, 8],
    ],
    First: TABLE,
    Second: [[5, 6]],
  };
  const { cells, guesses } = await readBook(book);
  assert.deepEqual(cells, [
    [1, 2],
    [3, 4],
  ]);
  assert.deepEqual(guesses[0], { option: 'sheet', value: 'First', alternatives: ['Cover', '.lookup', 'Second'] });
  for (const sheet of ['second', '4']) assert.deepEqual((await readBook(book, { sheet })).cells, [[5, 6]]);
  assert.equal((await refusal(readBook(book, { sheet: 'Third' }), /no sheet "Third"/)).choice?.option, 'sheet');
});

test('a remark far down and to the right is left out', async () => {
  const rows = Array.from({ length: 400 }, () => ['z', 5, 6]);
  const { matrix, said } = await readBook({ Data: [...TABLE, ...rows, ['w', 7, 8, undefined, 'check']] });
  assert.deepEqual([matrix.rows, matrix.columns], [403, 2]);
  assert.match(said, /text or dates: 5/);
});

test('--decimal applies to numbers stored as text, not to real ones', async () => {
  assert.deepEqual(
    (
      await readBook(
        {
          Data: [
            ['a', 'b'],
            [1.234, '2,5'],
          ],
        },
        { decimal: ',' },
      )
    ).cells,
    [[1.234, 2.5]],
  );
});

const REFUSED: Record<string, [SheetCell, RegExp]> = {
  'a slip': ['5o', /Row 4, column "b": "5o"/],
  'an error cell': [{ xml: ' t="e"><v>#DIV/0!</v>' }, /#DIV\/0!/],
  'a number that turned into a date': [{ xml: ' s="1"><v>43831</v>' }, /2020-01-01/],
  'a formula without a result': [{ xml: '><f>B4*2</f><v/>' }, /never calculated/],
  'broken XML': [{ xml: '><v>1' }, /damaged/],
};
for (const [name, [cell, message]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, async () => void (await refusal(readBook({ Data: [...TABLE, ['z', 5, cell]] }), message)));
}

test('refuses an empty sheet, and another kind of archive', async () => {
  await refusal(readBook({ Data: [] }), /empty/);
  await refusal(read(npz({ x: Buffer.of(1) }), {}, 'files.zip'), /not an \.xlsx/);
});
