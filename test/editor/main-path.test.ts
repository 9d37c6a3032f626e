import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel } from '../../scripts/editor/panel';
import { answerPath, exportTo, pickFromExportMenu } from './support/dialogs';
import { eventually, hoverCell, pixelsOf, showsLevels, showsTexts } from './support/drawn';
import { sharedEditor } from './support/editor';
import { BLOCKS, csv, noise, npy, product, readCsv, readNpy, relativeError, shares } from './support/tables';

const editor = sharedEditor({
  files: {
    'blocks.csv': csv(BLOCKS),
    'blocks.npy': npy([12, 9], BLOCKS.values.flat()),
    'noise.npy': noise(1500, 400),
    'typo.csv': 'a,b,c\n1,2,3\n4,5,6\n7,8x,9\n1,1,2\n3,2,1\n',
    'zeros.csv': '0,0,0\n0,0,0\n0,0,0\n',
  },
});

editor.test('a right-click on a CSV draws W, H and the convergence, and another rank redraws them', async () => {
  const panel = await editor.factorize('blocks.csv');
  assert.match(await panel.frame.locator('.summary').innerText(), /blocks\.csv\s+12 × 9, labelled, 0 to 48/);

  assert.match(await panel.setRank(3), /converged/);
  await showsLevels(panel.figure('W'), shares(BLOCKS.w));
  await showsLevels(panel.figure('H'), shares(BLOCKS.h));
  await showsTexts(panel.figure('W'), ...BLOCKS.rowLabels, '0', '0.73');
  await showsTexts(panel.figure('H'), ...BLOCKS.columnLabels);
  // W's columns have unit length: 4 / √(1 + 4 + 9 + 16).
  assert.deepEqual(await hoverCell(panel.figure('W'), [10, 1], [12, 3]), ['gene K', 'Component 2', '0.7303']);

  await panel.button('Lower rank').click();
  assert.match(await panel.result(2), /relative error 0\.371/);
  await showsLevels(panel.figure('H'), shares(BLOCKS.h.slice(0, 2)));
});

editor.test('the export multiplies back to the input, and asks before it replaces a result', async () => {
  const { workbench } = editor;
  const panel = await editor.factorize('blocks.csv', 3);
  const folder = await exportTo(workbench, panel, 'as csv');
  const [w, h] = ['W.csv', 'H.csv'].map((name) => readCsv(join(folder, name)));
  assert.ok(relativeError(BLOCKS.values, product(w.values, h.values)) < 1e-5);
  assert.deepEqual([w.rowLabels, h.columnLabels], [BLOCKS.rowLabels, BLOCKS.columnLabels]);
  assert.ok(existsSync(join(folder, 'history.csv')));
  assert.match(readFileSync(join(folder, 'run.nmf.json'), 'utf8'), /blocks\.csv/);

  await panel.setRank(2);
  const exportAgain = async (answer: string) => {
    await pickFromExportMenu(panel, 'Export as CSV…');
    await answerPath(workbench, folder);
    await workbench.page.locator('.monaco-dialog-box').getByRole('button', { name: answer }).click();
  };
  await exportAgain('Cancel');
  assert.equal(readCsv(join(folder, 'H.csv')).values.length, 3);
  await exportAgain('Replace');
  await eventually(() => assert.equal(readCsv(join(folder, 'H.csv')).values.length, 2));
});

editor.test('an NPY is drawn and exported as NPY', async () => {
  const panel = await editor.factorize('blocks.npy', 3);
  await showsLevels(panel.figure('W'), shares(BLOCKS.w));
  const folder = await exportTo(editor.workbench, panel, 'as npy', 'NPY');
  assert.ok(
    relativeError(BLOCKS.values, product(readNpy(join(folder, 'W.npy')), readNpy(join(folder, 'H.npy')))) < 1e-5,
  );
});

editor.test('a long run shows its progress, and Stop keeps the best factors so far', async () => {
  const panel = await editor.factorize('noise.npy', 12);
  await panel.button('Options').click();
  await panel.choose('Solver', 'multiplicative');
  await panel.type('Most iterations', '1e9');
  await panel.type('Tolerance', 0);
  await panel.button('Options').click();
  await panel.status.filter({ hasText: /Fitting rank 12… iteration [\d,]{3,}, error/ }).waitFor();
  assert.ok(await panel.frame.getByRole('progressbar').isVisible());

  await panel.button('Stop').click();
  const error = Number(/error ([\d.]+) stopped after/.exec(await panel.result(12))?.[1]);
  // Uniform noise about its mean leaves 0.5.
  assert.ok(error > 0.45 && error < 0.5, `error ${error}`);
  for (const title of ['Objective', 'KKT residual']) {
    await eventually(async () => assert.ok((await pixelsOf(panel.figure(title), '--vscode-charts-blue')).count > 100));
  }
});

editor.test('the editor title and the Command Palette factorize the active file', async () => {
  const { workbench } = editor;
  await workbench.explorerItem('blocks.csv').click();
  await workbench.page
    .locator('.editor-actions')
    .getByRole('button', { name: /Factorize matrix/ })
    .click();
  await (await Panel.showing(workbench)).result();
  await workbench.closeEditors();

  await workbench.explorerItem('blocks.npy').click();
  await workbench.page.getByRole('tab', { name: /blocks\.npy/ }).waitFor();
  await workbench.runCommand('NMF: Factorize matrix');
  const panel = await Panel.showing(workbench);
  await panel.result();
  assert.equal(await panel.frame.getByRole('heading', { level: 1 }).innerText(), 'blocks.npy');
});

editor.test('bad input and bad options get their place and remedy, and the panel goes on', async () => {
  const { workbench } = editor;
  const refusal = async (file: string) => {
    const text = await (await Panel.open(workbench, file)).frame.getByRole('alert').innerText();
    await workbench.closeEditors();
    return text;
  };
  assert.match(await refusal('typo.csv'), /cannot be read(?=.*"8x")(?=.*line 4)/is);
  assert.match(await refusal('zeros.csv'), /zero/);

  const panel = await editor.factorize('blocks.csv', 3);
  await panel.type('Rank', 40);
  assert.match(await panel.frame.getByRole('alert').innerText(), /\b9\b/);
  assert.equal(await panel.figure('W').count(), 0, 'the factors of rank 3 must not pass for those of rank 40');
  await panel.setRank(2);

  await panel.button('Options').click();
  await panel.type('Seed', 'abc');
  assert.match(await panel.frame.getByRole('alert').innerText(), /“Seed” cannot be "abc"\. Give a whole number/);
});

editor.test('the panel can run no script but its own, and reach no host', async () => {
  const panel = await editor.factorize('blocks.csv');
  const policy = await panel.frame.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  assert.match(policy!, /^default-src 'none'; script-src 'nonce-[\w-]+';/);
  assert.doesNotMatch(policy!, /unsafe|connect-src|img-src/);
  const loaded = await panel.frame.evaluate(() =>
    performance.getEntriesByType('resource').map(({ name }) => name.replace(/.*\//, '')),
  );
  assert.deepEqual(loaded.sort(), ['webview.css', 'webview.js']);
});
