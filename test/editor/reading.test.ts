import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { Panel } from '../../scripts/editor/panel';
import { eventually, hoverCell, showsLevels, showsTexts } from './support/drawn';
import { sharedEditor } from './support/editor';
import { BLOCKS, csv, grid, npy, shares, transposed } from './support/tables';

const entries = BLOCKS.values.flatMap((row, i) =>
  row.flatMap((value, j) => (value ? `${i + 1} ${j + 1} ${value}` : [])),
);

const editor = sharedEditor({
  files: {
    'blocks.csv': csv(BLOCKS),
    'edited.csv': '1,2,3\n2,4,6\n3,6,9\n',
    'rewritten.csv': '1,2,3\n2,4,6\n3,6,9\n',
    'notes.log': 'Results\n1 2 3 4\n2 4 6 8\n3 6 9 15\nThe end\n',
    'SHOUTED.TSV.GZ': gzipSync(csv(BLOCKS, '\t')),
    'raw_feature_bc_matrix/matrix.mtx.gz': gzipSync(
      ['%%MatrixMarket matrix coordinate real general', `12 9 ${entries.length}`, ...entries, ''].join('\n'),
    ),
    'two.npz': zipSync({ 'first.npy': npy([2, 2], [1, 2, 3, 4]), 'second.npy': npy([12, 9], BLOCKS.values.flat()) }),
    'signed.csv': csv({ values: grid(6, 4, (i, j) => (i === 2 && j === 1 ? -30 : 1 + i + j)) }),
  },
});

const summary = (panel: Panel, text: string | RegExp) => panel.frame.locator('.summary').getByText(text).waitFor();

editor.test(
  'gzipped files in any letter case and 10x folders have the menu entry, and other files do not',
  async () => {
    const { workbench } = editor;
    for (const file of ['SHOUTED.TSV.GZ', 'raw_feature_bc_matrix']) {
      await showsLevels((await editor.factorize(file, 3)).figure('H'), shares(BLOCKS.h));
      await workbench.closeEditors();
    }
    await workbench.contextMenuEntry(workbench.explorerItem('notes.log'), 'Rename');
    assert.equal(await workbench.page.getByRole('menuitem', { name: 'Factorize matrix' }).count(), 0);
    await workbench.page.keyboard.press('Escape');
  },
);

editor.test('an archive of several arrays asks which one', async () => {
  const panel = await Panel.open(editor.workbench, 'two.npz');
  await panel.button('Array: second').click();
  await panel.result();
  await summary(panel, '12 × 9');
});

editor.test(
  'the Data view shows the rows as read, and overrides guesses, leaves out columns and transposes',
  async () => {
    const panel = await editor.factorize('blocks.csv', 3);
    await panel.view('Data');
    const preview = panel.frame.getByRole('table', { name: 'The first rows, as read' });
    assert.deepEqual(await preview.getByRole('row').nth(1).getByRole('cell').allInnerTexts(), [
      'gene A',
      ...BLOCKS.values[0].map(String),
    ]);
    assert.match(await panel.dropdown('Delimiter').locator('.selected-value').innerText(), /^comma/);

    await panel.type('Label columns', 2);
    await summary(panel, '12 × 8');
    await panel.choose('Delimiter', 'semicolon');
    await panel.frame.getByRole('alert').waitFor();
    await panel.button('Undo my changes').click();
    await summary(panel, '12 × 9');

    await panel.checkbox('si').click();
    await summary(panel, '12 × 8');
    await panel.checkbox('Transpose').click();
    await summary(panel, '8 × 12');
    await panel.result(3);
    await panel.view('Fit');
    await showsLevels(panel.figure('Data'), shares(transposed(BLOCKS.values).slice(0, 8)));
    await panel.view('Data');
    await panel.checkbox('si').click();
    await summary(panel, '9 × 12');
  },
);

editor.test('negative cells that matter get four choices, and the choice can be changed', async () => {
  const panel = await Panel.open(editor.workbench, 'signed.csv');
  const alert = panel.frame.getByRole('alert');
  await alert.waitFor();
  assert.deepEqual((await alert.locator('vscode-button').allInnerTexts()).slice(0, 4), [
    'Keep them',
    'Clip to zero',
    'Shift all cells up',
    'Take as missing',
  ]);
  await panel.button('Clip to zero').click();
  await panel.result();
  const cellIs = async (text: string) => {
    await panel.view('Fit');
    await eventually(async () => assert.equal((await hoverCell(panel.figure('Data'), [2, 1], [6, 4]))[2], text));
  };
  await cellIs('0');
  await panel.view('Data');
  await panel.choose('Negative cells', 'missing');
  await cellIs('missing');
});

editor.test('"Factorize selection" reads the selected lines', async () => {
  const { workbench } = editor;
  const { page } = workbench;
  await workbench.explorerItem('notes.log').click();
  const line = (text: string) => page.locator('.view-line', { hasText: text });
  await line('Results').click();
  for (const key of ['Home', 'ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Shift+ArrowDown'])
    await page.keyboard.press(key);
  await workbench.pickFromContextMenu(line('2 4 6 8').locator('span').first(), 'Factorize selection');
  const panel = await Panel.showing(workbench);
  await panel.result();
  await summary(panel, 'Selection in notes.log');
  await summary(panel, '3 × 4, no labels, 1 to 15');
});

editor.test('unsaved edits are what is read, and further edits bring an offer to rerun', async () => {
  const { workbench } = editor;
  const { page } = workbench;
  const append = async (text: string) => {
    await workbench.explorerItem('edited.csv').dblclick();
    await page.locator('.view-line', { hasText: '1,2,3' }).click();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText(text);
    await page.locator('.tab.dirty').waitFor();
  };
  await append('4,8,12\n');
  const panel = await editor.factorize('edited.csv');
  await summary(panel, '4 × 3, no labels, 1 to 12');
  await append('5,10,77\n');
  await page.getByRole('tab', { name: /NMF: edited/ }).click();
  await panel.button('Rerun').click();
  await summary(panel, '5 × 3, no labels, 1 to 77');
  assert.equal(await panel.button('Rerun').count(), 0);
  await workbench.explorerItem('edited.csv').click();
  await workbench.runCommand('View: Revert and Close Editor');
});

editor.test('a file that changes on disk brings an offer to rerun', async () => {
  const panel = await editor.factorize('rewritten.csv');
  // A watcher that is still starting would miss a single write.
  await eventually(async () => {
    writeFileSync(editor.path('rewritten.csv'), csv(BLOCKS));
    await panel.frame.getByText('rewritten.csv has changed since it was read.').waitFor({ timeout: 2000 });
  });
  await panel.button('Rerun').click();
  await showsTexts(panel.figure('W'), ...BLOCKS.rowLabels);
});
