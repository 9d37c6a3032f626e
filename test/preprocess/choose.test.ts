import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { ReadOptions } from '../../src/contract/reading';
import { denseMatrix } from '../../src/core/matrix';
import { load } from '../../src/jobs/load';
import { chooseRecipe } from '../../src/preprocess/recipes/choose';
import { kindOfLabels } from '../../src/preprocess/recipes/label-kinds';
import { grid, npy } from '../driver/tables';
import { names, turned, uniform } from '../support/tables';
import { arrayOf, cubeCell, KINDS, picture, type Example } from './kinds';

function choose({ values, samples, features }: Example, isTurned = false, format = 'Delimited text') {
  const cells = isTurned ? turned(values) : values;
  const [rows = null, columns = null] = isTurned ? [features, samples] : [samples, features];
  const matrix = denseMatrix(cells.length, cells[0].length, Float64Array.from(cells.flat()));
  return chooseRecipe({ matrix, labels: { rows, columns } }, { format, imageShape: null, guesses: [] });
}

async function chooseForArray({ shape, values }: ReturnType<typeof arrayOf>, read: ReadOptions = {}) {
  const { info } = await load({ name: 'array.npy', bytes: npy(shape, values) }, read, false, {});
  const { name, samples, sampleAxis } = info.autoRecipe;
  return [name, samples, sampleAxis];
}

for (const [kind, example] of Object.entries(KINDS).filter(([name]) => name !== 'none')) {
  test(`${kind} are recognised either way round, with a reason in one sentence`, () => {
    const [upright, onItsSide] = [choose(example), choose(example, true)];
    assert.deepEqual([upright.name, upright.samples], [kind, 'rows']);
    assert.deepEqual([onItsSide.name, onItsSide.samples], [kind, 'columns']);
    assert.match(upright.reason, /^[A-Z][^.]+\.$/);
  });
}

test('thin evidence leaves the data as it is', () => {
  const random = uniform(200, 40);
  const walk = (column: number, steps: number) =>
    random.slice(0, steps).reduce((sum, row) => sum + row[column] - 0.5, 50);
  const examples = {
    planted: KINDS.none.values,
    noise: random,
    'a few prices over time': grid(200, 4, (i, j) => walk(j, i)),
    'a questionnaire with every answer given': random.map((row) => row.map((cell) => 1 + Math.floor(5 * cell))),
    'yes or no': random.map((row) => row.map(Math.round)),
    'samples sorted into groups': random.map((row, i) => row.map((cell, j) => cell + 3 * +(i < 100 === j % 2 > 0))),
  };
  for (const [name, values] of Object.entries(examples)) assert.equal(choose({ values }).name, 'none', name);
});

test('whole numbers in mixed units are not counts, and flattened images are not spectra', () => {
  const people = uniform(50, 4).map(([a, b, c, d]) =>
    [20 + 50 * a, 160 + 20 * b, 2e4 + 5e4 * c, 4 * d].map(Math.round),
  );
  assert.equal(choose({ values: people }).name, 'measurements');
  const images = grid(30, 400, (image, at) => picture(image)(Math.floor(at / 20), at % 20));
  for (const isTurned of [false, true]) {
    const { name, samples, imageShape } = choose({ values: images }, isTurned);
    assert.deepEqual([name, samples, imageShape?.shape], ['none', isTurned ? 'columns' : 'rows', [20, 20]]);
  }
});

test('spectra need no labels, and cells no barcodes in a format of their own', () => {
  assert.equal(choose({ values: KINDS.spectra.values }, true).samples, 'columns');
  assert.equal(choose({ values: KINDS.spectra.values }).name, 'spectra');
  assert.equal(choose({ values: KINDS['single-cell'].values }, false, 'AnnData').name, 'single-cell');
});

test('labels are told apart', () => {
  const kinds = {
    mutations: [['C>A ACA'], ['T:A[C>A]A'], ['1:Del:C:0'], ['AC>CA']],
    dates: [['2004-03-10'], ['6/22/2001 0:00'], ['1998', '1999', '2000']],
    scale: [
      ['1600', '1599', '1598'],
      ['X400', 'X402'],
      ['350 nm', '351 nm'],
    ],
    serial: [names('', 5), names('V', 5), ['834', '12', '97']],
    genes: [['Cd4', 'Rpl3', 'mt-Co1', 'Slc2a1', 'Actb']],
    quantities: [
      ['Na', 'Mg', 'site'],
      ['depth (m)', 'salinity'],
    ],
    names: [['Map (0/0)', 'Map (1/0)']],
  };
  for (const [kind, lists] of Object.entries(kinds))
    for (const labels of lists) assert.equal(kindOfLabels(labels), kind, labels.join());
});

test('the bands of a cube, and the images of a stack, are found on any axis', async () => {
  for (const axis of [0, 1, 2]) {
    const other = axis || undefined;
    for (const sides of [[20, 24, 40], [30, 30, 30], [40, 36, 16]]) {
      const cube = arrayOf(sides, axis, cubeCell(sides[2]));
      assert.deepEqual(await chooseForArray(cube), ['spectra', 'columns', other], `cube ${cube.shape}`);
      const stack = arrayOf(sides, axis, (y, x, image) => picture(image)(y, x));
      assert.deepEqual(await chooseForArray(stack), ['none', 'rows', other], `stack ${stack.shape}`);
    }
  }
}); // prettier-ignore

test('a film is a stack, though its frames change smoothly', async () => {
  const film = arrayOf(
    [30, 36, 50],
    2,
    (y, x, frame) => picture(1)(y, x) + Math.exp(-((x - frame / 2) ** 2 + (y - 9) ** 2) / 8),
  );
  assert.deepEqual(await chooseForArray(film), ['none', 'rows', 2]);
});

test('a transposed cube has its pixels in the rows', async () => {
  const cube = arrayOf([20, 24, 40], 2, cubeCell(40));
  assert.deepEqual(await chooseForArray(cube, { transpose: true }), ['spectra', 'rows', 2]);
});

test('an axis that was given stays', async () => {
  const [, , sampleAxis] = await chooseForArray(arrayOf([20, 24, 40], 2, cubeCell(40)), { sampleAxis: 0 });
  assert.equal(sampleAxis, undefined);
});
