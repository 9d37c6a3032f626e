import assert from 'node:assert/strict';
import { join } from 'node:path';
import type { Panel } from '../../scripts/editor/panel';
import { testAccessibility } from './accessibility';
import { exportTo } from './support/dialogs';
import {
  coloursOf,
  eventually,
  hoverCell,
  levelsOf,
  pixelsOf,
  showsLevels,
  showsTexts,
  textsOf,
} from './support/drawn';
import { sharedEditor } from './support/editor';
import { BLOCKS, csv, grid, npy, product, range, readCsv, shares } from './support/tables';

const NEEDLE = 13_337;
const bump = (x: number, centre: number) => Math.exp(-(((x - centre) / 3) ** 2));
const STROKES = [grid(4, 6, (y) => +(y === 1)), grid(4, 6, (y, x) => +(x === 4 && y > 1))];
const images = product(
  grid(10, 2, (i, k) => (i % 2 === k ? 1 + i : 0)),
  STROKES.map((stroke) => stroke.flat()),
);
const MARKUP = ['<img src=x onerror=alert(1)>', '<b>bold</b>', '</td><script>', '&amp;'];

const editor = sharedEditor({
  files: {
    'blocks.csv': csv(BLOCKS),
    'needle.csv': csv({
      values: grid(20_000, 2, (i, j) => (i === NEEDLE ? 500 : 1) * (1 + j)),
      rowLabels: range(20_000).map((i) => (i === NEEDLE ? 'needle' : `hay${i}`)),
      columnLabels: ['left', 'right'],
    }),
    'spectra.csv': csv({
      values: product(
        grid(24, 2, (i, k) => (k ? i : 23 - i)),
        grid(2, 41, (k, j) => bump(j, k ? 30 : 10) / (1 + k)),
      ),
      rowLabels: range(24).map((i) => new Date(Date.UTC(2020, i, 15)).toISOString().slice(0, 10)),
      columnLabels: range(41).map((j) => `${400 + 10 * j} nm`),
    }),
    'stack.npy': npy([10, 4, 6], images.flat()),
    'flat.npy': npy([10, 24], images.flat()),
    'markup.csv': csv({
      values: grid(4, 4, (i, j) => 1 + 9 * +(i === j) + i),
      rowLabels: MARKUP,
      columnLabels: MARKUP.map((label) => `${label}.`),
    }),
  },
});

const colourOf = (panel: Panel, chip: number) =>
  panel
    .chip(chip)
    .locator('.swatch')
    .evaluate((swatch) => getComputedStyle(swatch).backgroundColor);
const ranking = (panel: Panel, name: string) =>
  panel.frame.getByRole('table', { name }).getByRole('rowheader').allInnerTexts();

editor.test('heatmaps have colour maps, three scales, scaling by component, and grouping', async () => {
  const panel = await editor.factorize('blocks.csv', 3);
  const [w, h] = [panel.figure('W'), panel.figure('H')];
  const through = (curve: (share: number) => number) => shares(BLOCKS.h).map((row) => row.map(curve));
  await panel.button('Colours').click();
  await panel.choose('Colour scale', 'square root');
  await showsLevels(h, through(Math.sqrt));
  await panel.choose('Colour scale', 'log');
  await showsLevels(
    h,
    through((share) => Math.max(0, 1 + Math.log10(share) / 4)),
  );
  await showsTexts(h, 'log scale');
  await panel.choose('Colour scale', 'linear');
  await panel.checkbox('Scale each component to its peak').click();
  await showsLevels(
    h,
    BLOCKS.h.map((row) => shares([row])[0]),
  );

  await panel.checkbox('Group by component').click();
  const order = [9, 6, 3, 0, 10, 7, 4, 1, 11, 8, 5, 2];
  await showsLevels(w, shares(order.map((row) => BLOCKS.w[row])));
  assert.deepEqual(
    (await textsOf(w)).slice(0, 12),
    order.map((row) => BLOCKS.rowLabels[row]),
  );

  await panel.button('Colours').click();
  await panel.choose('Colour map', 'gray');
  await eventually(async () =>
    assert.deepEqual(
      (await coloursOf(w, 12, 3))[0].map(([red]) => red),
      [255, 0, 0],
    ),
  );
});

editor.test('one row in 20,000 stays visible, and zoom, pan and search lead to it', async () => {
  const { mouse } = editor.workbench.page;
  const panel = await editor.factorize('needle.csv', 1);
  const w = panel.figure('W');
  const box = (await w.locator('.plot').boundingBox())!;
  const levels = (await levelsOf(w, box.height, 1)).flat();
  assert.equal(levels.filter((level) => level === 1).length, 1);
  const pixel = levels.indexOf(1);
  assert.ok(Math.abs(pixel / box.height - NEEDLE / 20_000) < 0.005);
  assert.match((await hoverCell(w, [pixel, 0], [box.height, 1])).join(' '), /^needle Component 1 .* largest of \d+$/);

  const rowsInSight = async () =>
    (await textsOf(w)).filter((text) => text.startsWith('hay')).map((text) => Number(text.slice(3)));
  assert.ok((await rowsInSight()).length <= box.height / 12, 'labels must not overlap');
  await mouse.wheel(0, -900);
  await eventually(async () => assert.ok((await rowsInSight()).every((row) => Math.abs(row - NEEDLE) < 1000)));
  const [first] = await rowsInSight();
  await mouse.down();
  await mouse.move(box.x + 20, box.y + pixel - 200, { steps: 4 });
  await mouse.up();
  await eventually(async () => assert.ok((await rowsInSight())[0] > first + 200));
  await panel.button('Show all of W').click();
  await showsTexts(w, 'hay0');

  await panel.type('Find a label', 'NEED');
  await showsTexts(w, `hay${NEEDLE - 1}`, 'needle', `hay${NEEDLE + 1}`);
  await panel.frame.getByText('1 of 1').waitFor();
});

editor.test(
  'a selected component is marked in every view, lists its top rows, and exports under its name',
  async () => {
    const panel = await editor.factorize('blocks.csv', 3);
    const colour = await colourOf(panel, 1);
    const marked = async (title: string) => (await pixelsOf(panel.figure(title), colour)).count;
    const before = { W: await marked('W'), H: await marked('H') };
    await panel.figure('W').locator('.plot').click();
    await eventually(async () =>
      assert.ok((await marked('W')) > before.W + 500 && (await marked('H')) > before.H + 500),
    );
    assert.equal(await panel.chip(1).getAttribute('aria-pressed'), 'true');

    await panel.view('Fit');
    await eventually(async () => assert.ok((await marked('Reconstruction')) > 200));
    await panel.view('Runs');
    const strong = panel.frame.locator('tr[aria-current=true] .shares i:not(.faded)');
    assert.equal(await strong.getAttribute('title'), 'Component 2');

    await panel.view('Components');
    // 3² / (4² + 3² + 2²)
    await panel.frame.getByText('31% of the fit').waitFor();
    assert.deepEqual((await ranking(panel, 'Top rows')).slice(0, 4), ['gene K', 'gene H', 'gene E', 'gene B']);
    assert.deepEqual((await ranking(panel, 'Top columns')).slice(0, 3), ['sf', 'se', 'sd']);
    await showsTexts(panel.figure('Component 2 in H'), ...BLOCKS.columnLabels);
    const bars = await pixelsOf(panel.figure('Component 2 in H'), colour);
    assert.ok(bars.count > 3000);

    await panel.type('Component name', 'Component 1');
    await panel.frame.getByRole('alert').getByText('Another component has this name.').waitFor();
    await panel.type('Component name', 'Stress');
    await panel.view('Factors');
    await showsTexts(panel.figure('H'), 'Stress');
    const folder = await exportTo(editor.workbench, panel, 'named');
    assert.deepEqual(readCsv(join(folder, 'W.csv')).columnLabels, ['Component 1', 'Stress', 'Component 3']);
  },
);

editor.test('components are curves over numbers and dates', async () => {
  const panel = await editor.factorize('spectra.csv', 2);
  await panel.view('Components');
  await panel
    .figure('All components')
    .getByRole('img', { name: 'Component 2 over the columns, as curve. Largest at 700 nm.' })
    .click();
  await showsTexts(panel.figure('Component 2 in W'), '2020-07', '2021-01');
  const spectrum = panel.figure('Component 2 in H');
  await showsTexts(spectrum, 'nm', '500', '700');
  const colours = await coloursOf(spectrum, 4, 9);
  const filled = colours[1].map(([, , , alpha]) => alpha > 30);
  assert.deepEqual(
    filled.slice(2, 8),
    [false, false, false, false, true, false],
    'the peak is three quarters of the way along',
  );
});

editor.test('components are images for a stack, or for a shape that is given', async () => {
  const { workbench } = editor;
  const showsFirstStroke = (panel: Panel) =>
    eventually(async () => {
      const figure = panel.figure('Component 1 in H');
      const { width, height } = (await figure.locator('canvas').boundingBox())!;
      const bright = await pixelsOf(figure, '#fde725');
      assert.ok(Math.abs(bright.count / (6 * (height / 4) ** 2) - 1) < 0.03, 'one line of six pixels');
      assert.ok(Math.abs(bright.y / height - 3 / 8) < 0.01 && Math.abs(bright.x / width - 0.5) < 0.01);
    });
  const detail = async (file: string) => {
    const panel = await editor.factorize(file, 2);
    await panel.chip(0).click();
    await panel.view('Components');
    return panel;
  };
  await showsFirstStroke(await detail('stack.npy'));
  await workbench.closeEditors();

  const panel = await detail('flat.npy');
  await panel.choose('Draw columns as', 'as image');
  await panel.type('Image height and width', '5x5');
  await panel.frame.getByRole('alert').getByText('That makes 25 pixels, but there are 24 values.').waitFor();
  await panel.type('Image height and width', '4x6');
  await showsFirstStroke(panel);
});

editor.test('the Fit view shows data, reconstruction and residual, and the worst-fitted lines', async () => {
  const panel = await editor.factorize('blocks.csv', 2);
  await panel.view('Fit');
  const data = shares(BLOCKS.values);
  await showsLevels(panel.figure('Data'), data);
  // Rank 2 gives up the weakest block.
  await showsLevels(
    panel.figure('Reconstruction'),
    data.map((row) => row.map((share, j) => (j < 6 ? share : 0))),
  );
  assert.deepEqual(await hoverCell(panel.figure('Residual'), [11, 8], [12, 9]), ['gene L', 'si', '24']);
  const residual = await coloursOf(panel.figure('Residual'), 12, 9);
  assert.ok(residual[11][8][0] > 200 && residual[0][0][0] < 60);
  await eventually(async () =>
    assert.deepEqual((await ranking(panel, 'Worst-fitted rows')).slice(0, 2), ['gene L', 'gene I']),
  );
  assert.deepEqual((await ranking(panel, 'Worst-fitted columns')).slice(0, 2), ['si', 'sh']);

  await panel.checkbox('Group by component').click();
  await eventually(async () =>
    assert.deepEqual(await hoverCell(panel.figure('Data'), [0, 0], [12, 9]), ['gene J', 'sc', '48']),
  );
});

editor.test('the three panes of the Fit view zoom together, on tiles from the worker', async () => {
  const panel = await editor.factorize('needle.csv', 1);
  await panel.view('Fit');
  await panel.type('Find a label', 'needle');
  for (const title of ['Data', 'Reconstruction']) {
    await showsTexts(panel.figure(title), 'needle', `hay${NEEDLE + 1}`);
    await eventually(async () =>
      assert.deepEqual(await hoverCell(panel.figure(title), [8, 1], [16, 2]), ['needle', 'right', '1000']),
    );
  }
});

editor.test('runs are listed, overlaid and switched between, and components keep their colours', async () => {
  const panel = await editor.factorize('blocks.csv', 3);
  const colours = [await colourOf(panel, 0), await colourOf(panel, 1), await colourOf(panel, 2)];
  // Without the strongest block, the others move up a place.
  await panel.view('Data');
  await panel.type('Columns left out', 'sa,sb,sc');
  await panel.setRank(2);
  await panel.view('Runs');
  assert.deepEqual([await colourOf(panel, 0), await colourOf(panel, 1)], colours.slice(1));

  const rows = panel.frame.getByRole('table', { name: 'Runs' }).getByRole('row');
  assert.match(
    await rows.nth(1).innerText(),
    /2\s+additive · Columns left out: sa,sb,sc\s+\S+\s+\d+ m?s\s+\d+ converged/,
  );
  const chart = panel.frame.locator('.overlay');
  await showsTexts(chart, 'Run 1: rank 2', 'Run 2: rank 3');
  await panel.checkbox('Draw run 1').click();
  await eventually(async () => assert.ok(!(await textsOf(chart)).includes('Run 1: rank 2')));

  await panel.button('Run 2').click();
  await panel.result(3);
  assert.equal(await panel.field('Rank').inputValue(), '3');
  await panel.view('Fit');
  await showsLevels(panel.figure('Data'), shares(BLOCKS.values));
});

editor.test('labels that look like HTML stay text', async () => {
  const panel = await editor.factorize('markup.csv', 2);
  const staysText = async () => {
    await panel.frame.getByText(MARKUP[1]).first().waitFor();
    assert.equal(await panel.frame.locator('#nmf :is(img, script), #nmf b:text-is("bold")').count(), 0);
  };
  assert.equal((await hoverCell(panel.figure('W'), [0, 0], [4, 2]))[0], MARKUP[0]);
  await showsTexts(panel.figure('W'), MARKUP[3]);
  await panel.chip(0).click();
  await panel.view('Components');
  await panel.type('Component name', MARKUP[1]);
  assert.equal(await panel.chip(0).locator('.caption').innerText(), MARKUP[1]);
  await staysText();
  await panel.view('Fit');
  await eventually(async () => assert.deepEqual((await ranking(panel, 'Worst-fitted rows')).sort(), MARKUP.toSorted()));
  await staysText();
  await panel.view('Data');
  await staysText();
});

testAccessibility(editor);
