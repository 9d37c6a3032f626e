import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { BrowserPanel } from '../driver/browser-panel';
import { eventually, hoverCell, showsTexts, textsOf } from '../driver/drawn';
import { csv, grid, noise, range } from '../driver/tables';
import { until } from '../driver/until';
import { parseSvg } from '../figures/support';
import { nmfJson } from '../support/nmf';
import { sharedBrowser } from './support';

const HOSTILE = '=<img src=x>';
const KINDS = ['liver', 'brain'];

// Three features are large everywhere. Each kind of sample has three of its own, which are far smaller.
const features = [
  'big1',
  'big2',
  'big3',
  HOSTILE,
  'alb',
  'apo',
  'gfap',
  'mbp',
  'snap',
  ...range(60).map((i) => `low${i}`),
];
const level = (i: number, kind: number) =>
  i < 3 ? 200 : i >= 9 ? 2 : Math.floor((i - 3) / 3) === kind ? 90 - 8 * i : 0;
const cells = range(20).map((j) => `cell_${'abcdefghijklmnopqrst'[j]}`);

const browser = sharedBrowser({
  'cells.csv': csv({
    values: grid(69, 20, (i, j) => level(i, j % 2) * (1 + (j % 3)) * (2 - (j % 2))),
    rowLabels: features,
    columnLabels: cells,
  }),
  'about.csv': `cell,batch,tissue\n${cells
    .map((cell, j) => `${cell},${j < 10 ? 'early' : 'late'},${KINDS[j % 2]}\n`)
    .reverse()
    .join('')}`,
  'wide.npy': noise(260, 270),
});

async function annotated() {
  const out = browser.path('annotated');
  if (!existsSync(out)) {
    nmfJson(
      'factorize',
      browser.path('cells.csv'),
      '--rank',
      '2',
      '--loss',
      'kl',
      '--samples',
      'columns',
      '--annotations',
      browser.path('about.csv'),
      '--out',
      out,
    );
  }
  const panel = await browser.open('annotated/run.nmf.json');
  await panel.result(2);
  return panel;
}

async function saved(panel: BrowserPanel, name: string, save: () => Promise<void>) {
  panel.editor.answers.push(browser.path(name));
  await save();
  return until(name, () => existsSync(browser.path(name)) && readFileSync(browser.path(name), 'utf8'));
}

browser.test(
  'many named features open on their markers, which can be copied, with the heatmaps a click away',
  async () => {
    const panel = await annotated();
    const texts = await showsTexts(panel.figure('Markers'), '1 · =<img src=x>, alb, apo', '2 · gfap, mbp, snap');
    assert.ok(texts.some((text) => text.endsWith('high in liver')));
    assert.ok(!texts.includes('big1'));
    assert.equal(await panel.frame.locator('#nmf img').count(), 0);

    await panel.button('Copy markers').click();
    await eventually(() =>
      assert.match(panel.editor.clipboard, /^Component 1\tComponent 2\n'=<img src=x>\tgfap\nalb\tmbp\n/),
    );
    await panel.button(/^Component 2 is marked by gfap/).press('Enter');
    await eventually(async () =>
      assert.deepEqual((await panel.ranking('Markers')).slice(0, 3), ['gfap', 'mbp', 'snap']),
    );
    await panel.button('Copy markers').click();
    await eventually(() => assert.match(panel.editor.clipboard, /^gfap\nmbp\nsnap\n/));

    await panel.button('Heatmaps').press('Enter');
    await showsTexts(panel.figure('H'), 'tissue', 'batch', ...KINDS);
    assert.ok((await hoverCell(panel.figure('H'), [0, 9], [2, 20])).includes('tissue: liver'));
    await panel.choose('Sort by', 'not sorted');
    await eventually(async () =>
      assert.ok((await hoverCell(panel.figure('H'), [0, 9], [2, 20])).includes('tissue: brain')),
    );
  },
);

browser.test(
  'the Samples view groups by the annotation that explains most, and the keyboard picks another',
  async () => {
    const panel = await annotated();
    await panel.view('Samples');
    await showsTexts(panel.figure('Usages'), ...KINDS);
    await showsTexts(panel.figure('Usage by tissue'), ...KINDS, '1.00');
    assert.deepEqual(await panel.ranking('Annotations'), ['tissue', 'batch']);
    await panel.button('batch').press('Enter');
    await showsTexts(panel.figure('Usage by batch'), 'early', 'late', '0.00');
    await showsTexts(panel.figure('Usages'), 'early', 'late');

    await panel.setTheme('contrast');
    const ink = await panel
      .figure('Usages')
      .locator('text')
      .first()
      .evaluate((text) => {
        const { fill, opacity, color } = getComputedStyle(text);
        return [fill === 'currentcolor' ? color : fill, opacity];
      });
    assert.deepEqual(ink, ['rgb(255, 255, 255)', '1']);
  },
);

browser.test('figures and charts save as SVG, and the report stands alone with its labels as text', async () => {
  const panel = await annotated();
  const svgOf = async (title: string) =>
    parseSvg(await saved(panel, `${title}.svg`, () => panel.button(`Save ${title} as SVG`).click())).texts;
  const markers = await svgOf('Markers');
  assert.ok(markers.includes(HOSTILE) && markers.includes('gfap'));
  await panel.view('Heatmaps');
  await showsTexts(panel.figure('Objective'), 'Iteration');
  const [onScreen, inFile] = [await textsOf(panel.figure('Objective')), await svgOf('Objective')];
  assert.deepEqual(
    onScreen.filter((text) => !inFile.includes(text)),
    [],
  );
  assert.equal(await panel.button('Save W as SVG').count(), 0);

  await panel.chip(1).click();
  await panel.view('Components');
  await panel.type('Component name', '<script>Neurons');
  const html = await saved(panel, 'report.html', () => panel.pickFromExportMenu('Save a report…'));
  assert.ok(!html.includes(dirname(browser.path('cells.csv'))), 'it names no folder');
  const report = await panel.page.context().newPage();
  await report.setContent(html);
  assert.equal(await report.locator('script, img, link, a, [src]').count(), 0);
  assert.deepEqual(await report.locator('figcaption b').allInnerTexts(), [
    'Figure 1. Markers',
    'Figure 2. Usages',
    'Figure 3. Usage by tissue',
  ]);
  const text = await report.locator('body').innerText();
  for (const part of [`${HOSTILE}, alb, apo`, '<script>Neurons', 'tissue 1.00', 'Kullback-Leibler', 'about.csv']) {
    assert.ok(text.includes(part), part);
  }
  await report.close();
});

browser.test('a gallery of 256 draws the cards in sight, and the last when it is reached', async () => {
  nmfJson(
    'factorize',
    browser.path('wide.npy'),
    '--rank',
    '256',
    '--init',
    'random',
    '--max-iter',
    '1',
    '--out',
    browser.path('wide'),
  );
  const panel = await browser.open('wide/run.nmf.json');
  await panel.result(256);
  await panel.view('Components');
  const [cards, drawn] = [panel.frame.locator('.card'), panel.frame.locator('.card svg')];
  await cards.last().focus();
  await cards.last().locator('svg').waitFor();
  assert.equal(await cards.count(), 256);
  assert.ok((await drawn.count()) < 64);
});
