import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readTable, tempFolder } from '../support/folders';
import { emptySession, sessionOn } from '../support/sessions';
import { assertClose, labelledCsv, matrixMarket, planted } from '../support/tables';

const isHidden = (row: number, column: number) => (row * 7 + column * 3) % 10 === 0;
const hide = (cells: number[][], gap: number) =>
  cells.map((values, row) => values.map((cell, column) => (isHidden(row, column) ? gap : cell)));
const positive = planted(60, 24, 2).v.map((cells) => cells.map((cell) => cell + 1));

for (const [title, truth, options] of [
  ['as it is', positive, {}],
  ['scaled by columns', positive, { scale: 'columns' }],
  ['after log1p and scaling by rows', positive.map((cells) => cells.map(Math.expm1)), { log1p: true, scale: 'rows' }],
] as const) {
  test(`the completed matrix is in the file's units, when fitted ${title}`, async (t) => {
    const { session } = await sessionOn(t, labelledCsv(hide(truth, NaN)));
    const out = tempFolder();
    await session.export(await session.factorize({ rank: 3, ...options }), { out });
    const { cells } = await readTable(out, 'completed.csv');
    assert.deepEqual(hide(cells, 0), hide(truth, 0));
    assertClose(cells, truth, 0.01);
  });
}

test('absent ratings are completed only on request, since the result is dense', async (t) => {
  const { session } = await sessionOn(t, matrixMarket(hide(positive, 0)));
  const run = await session.factorize({ rank: 3, absentIsMissing: true });
  assert.ok(!(await session.export(run, { out: tempFolder() })).files.includes('completed.csv'));
  const out = tempFolder();
  await session.export(run, { out, completed: true, format: 'npy' });
  assertClose((await readTable(out, 'completed.npy')).cells, positive, 0.01);
  await assert.rejects(emptySession(t).export(run, { out: tempFolder(), completed: true }), /needs the run's input/);
});
