import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { TileRequest } from '../../src/contract/residuals';
import { denseMatrix } from '../../src/core/matrix';
import { emptySession, sessionOn } from '../support/sessions';
import {
  assertClose,
  csv,
  matrixMarket,
  planted,
  product,
  rowsOf,
  turned,
  uniform,
  type Rows,
} from '../support/tables';

const data = uniform(40, 30).map((cells) => cells.map((cell) => (cell > 0.9 ? cell : 0)));
const whole: TileRequest = { rows: [0, 40], columns: [0, 30], height: 100, width: 100 };
const minus = (a: Rows, b: Rows) => a.map((cells, row) => cells.map((cell, column) => cell - b[row][column]));
const largest = (values: number[]) => values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));

function pooled(cells: Rows, down: number, across: number): number[] {
  const blocks = (length: number, size: number) => Array.from({ length: length / size }, (_, block) => block * size);
  return blocks(cells.length, down).flatMap((row) =>
    blocks(cells[0].length, across).map((column) =>
      largest(cells.slice(row, row + down).flatMap((line) => line.slice(column, column + across))),
    ),
  );
}

for (const [kind, content] of [
  ['dense', csv(data)],
  ['sparse', matrixMarket(data)],
]) {
  test(`each pixel of a ${kind} tile has its cells' largest value`, async (t) => {
    const { session } = await sessionOn(t, content);
    const run = await session.factorize({ rank: 6 });
    const fitted = product(rowsOf(run.w), rowsOf(run.h));
    for (const [down, across] of [
      [1, 1],
      [8, 5],
    ]) {
      const tile = await session.tile(run, down === 1 ? whole : { ...whole, height: 5, width: 6 });
      assert.deepEqual([tile.height, tile.width, tile.approximate], [40 / down, 30 / across, false]);
      assert.deepEqual([...tile.data!], pooled(data, down, across));
      assertClose([[...tile.reconstruction]], [pooled(fitted, down, across)], 1e-12);
      assertClose([[...tile.residual!]], [pooled(minus(data, fitted), down, across)], 1e-12);
    }
  });

  test(`the worst-fitted lines of a ${kind} matrix are those of the full residual`, async (t) => {
    const { session } = await sessionOn(t, content);
    const run = await session.factorize({ rank: 6 });
    const residual = minus(data, product(rowsOf(run.w), rowsOf(run.h)));
    const worst = await session.worstFitted(run, 4);
    for (const [found, lines, original] of [
      [worst.rows, residual, data],
      [worst.columns, turned(residual), turned(data)],
    ] as const) {
      const total = Math.hypot(...lines.flat()) ** 2;
      const expected = lines.map((cells, index) => [
        index,
        Math.hypot(...cells) ** 2 / total,
        Math.hypot(...cells) / Math.hypot(...original[index]),
      ]);
      assertClose(
        found.map((line) => [line.index, line.share, line.relativeError!]),
        expected.sort((a, b) => b[1] - a[1]).slice(0, 4),
        1e-9,
      );
    }
  });
}

test('a tile follows the order and the stretch asked for, and shows gaps', async (t) => {
  const { session } = await sessionOn(
    t,
    csv([
      [1.5, 2, 3],
      [4, NaN, 6],
      [7, 8, 9],
    ]),
  );
  const run = await session.factorize({ rank: 1 });
  const tile = await session.tile(run, { ...whole, rows: [0, 2], columns: [1, 9], rowOrder: [2, 1, 0] });
  assert.deepEqual([...tile.data!], [8, 9, NaN, 6]);
  assert.deepEqual([...tile.residual!].map(Number.isNaN), [false, false, true, false]);
});

test("without the run's own data there is a reconstruction and nothing else", async (t) => {
  const { session, path } = await sessionOn(t, csv(planted(12, 12, 2).v));
  const run = await session.factorize({ rank: 2 });
  const { reconstruction } = await session.tile(run, whole);
  await session.load({ path }, { transpose: true });
  for (const other of [session, emptySession(t)]) {
    const tile = await other.tile(run, whole);
    assert.deepEqual([tile.data, tile.residual, tile.reconstruction], [null, null, reconstruction]);
    await assert.rejects(other.worstFitted(run), /needs the run's input/);
  }
});

test('in ten billion cells, a single peak of the data or of the fit stays visible', async (t) => {
  const side = 100_000;
  const { session } = await sessionOn(
    t,
    `%%MatrixMarket matrix coordinate real general\n${side} ${side} 2\n12345 67891 9\n1 1 1\n`,
  );
  const run = {
    ...(await session.factorize({ rank: 1, maxIter: 1 })),
    w: denseMatrix(side, 1),
    h: denseMatrix(1, side),
  };
  [run.w.values[55_555], run.h.values[22_222]] = [2, 3];

  const tile = await session.tile(run, { rows: [0, side], columns: [0, side], height: 10, width: 10 });
  const nonzero = (pixels: Float64Array) =>
    Object.fromEntries([...pixels.entries()].filter(([, value]) => value !== 0));
  assert.ok(tile.approximate);
  assert.deepEqual(nonzero(tile.data!), { 0: 1, 16: 9 });
  assert.deepEqual(nonzero(tile.reconstruction), { 52: 6 });
  assert.deepEqual(nonzero(tile.residual!), { 0: 1, 16: 9, 52: -6 });
});
