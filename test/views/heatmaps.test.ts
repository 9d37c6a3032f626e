import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { coloursOf, eventually, hoverCell, levelsOf, showsLevels, showsTexts, textsOf } from '../driver/drawn';
import { BLOCKS, csv, grid, range, shares } from '../driver/tables';
import { sharedBrowser } from './support';

const NEEDLE = 13_337;

const MARKUP = ['<img src=x onerror=alert(1)>', '<b>bold</b>', '</td><script>', '&amp;'];

const browser = sharedBrowser({
  'blocks.csv': csv(BLOCKS),
  'needle.csv': csv({
    values: grid(20_000, 2, (i, j) => (i === NEEDLE ? 500 : 1) * (1 + j)),
    rowLabels: range(20_000).map((i) => (i === NEEDLE ? 'needle' : `hay${i}`)),
    columnLabels: ['left', 'right'],
  }),
  'markup.csv': csv({
    values: grid(4, 4, (i, j) => 1 + 9 * +(i === j) + i),
    rowLabels: MARKUP,
    columnLabels: MARKUP.map((label) => `${label}.`),
  }),
});

browser.test('heatmaps have colour maps, three scales, scaling by component, and grouping', async () => {
  const panel = await browser.factorize('blocks.csv', 3);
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

browser.test('one row in 20,000 stays visible, and zoom, pan and search lead to it', async () => {
  const panel = await browser.factorize('needle.csv', 1);
  await panel.view('Heatmaps');
  const { mouse } = panel.page;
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

browser.test(
  'the Fit view shows data, reconstruction and residual, and the worst-fitted rows and columns',
  async () => {
    const panel = await browser.open('blocks.csv', { settings: { recipe: 'none', defaultRank: 2 } });
    await panel.result(2);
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
      assert.deepEqual((await panel.ranking('Worst-fitted rows')).slice(0, 2), ['gene L', 'gene I']),
    );
    assert.deepEqual((await panel.ranking('Worst-fitted columns')).slice(0, 2), ['si', 'sh']);

    await panel.checkbox('Group by component').click();
    await eventually(async () =>
      assert.deepEqual(await hoverCell(panel.figure('Data'), [0, 0], [12, 9]), ['gene J', 'sc', '48']),
    );
  },
);

browser.test('the three panes of the Fit view zoom together, on tiles from the worker', async () => {
  const panel = await browser.factorize('needle.csv', 1);
  await panel.view('Fit');
  await panel.type('Find a label', 'needle');
  for (const title of ['Data', 'Reconstruction']) {
    await showsTexts(panel.figure(title), 'needle', `hay${NEEDLE + 1}`);
    await eventually(async () =>
      assert.deepEqual(await hoverCell(panel.figure(title), [8, 1], [16, 2]), ['needle', 'right', '1000']),
    );
  }
});

browser.test('labels that look like HTML stay text', async () => {
  const panel = await browser.factorize('markup.csv', 2);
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
  await eventually(async () => assert.deepEqual((await panel.ranking('Worst-fitted rows')).sort(), MARKUP.toSorted()));
  await staysText();
  await panel.view('Data');
  await staysText();
});

browser.test('a figure is saved as a PNG that holds what is on screen', async () => {
  const panel = await browser.factorize('blocks.csv', 3);
  for (const [title, colour] of [
    ['H', [253, 231, 37]],
    ['Objective', undefined],
    ['Usages', [78, 121, 167]],
  ] as const) {
    if (title === 'Usages') await panel.view('Samples');
    const file = browser.path(`${title}.png`);
    panel.editor.answers.push(file);
    await panel.button(`Save ${title} as PNG`).click();
    const { width } = (await panel.figure(title).boundingBox())!;
    await eventually(async () => {
      const picture = await panel.frame.evaluate(
        async (bytes) => {
          const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
          context.drawImage(image, 0, 0);
          const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
          return { width: image.width, colours: [...new Set(pixels)] };
        },
        [...readFileSync(file)],
      );
      // What is not a bitmap is drawn three times as sharp.
      assert.ok(Math.abs(picture.width / (title === 'H' ? 1 : 3) - width) < 30 && picture.colours.length > 20);
      assert.ok(
        picture.colours.every((pixel) => pixel >>> 24 === 255),
        'it has a background',
      );
      if (colour) assert.ok(picture.colours.includes(Buffer.from([...colour, 255]).readUInt32LE()));
    });
  }
});
