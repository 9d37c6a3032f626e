import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel } from '../../scripts/editor/panel';
import { ROOT } from '../../scripts/editor/paths';
import { answerPath, exportTo, pickFromExportMenu } from './support/dialogs';
import { eventually, showsLevels, showsTexts } from './support/drawn';
import { sharedEditor } from './support/editor';
import { BLOCKS, csv, noise, readCsv, shares } from './support/tables';
import { packWorkerEnder } from './support/worker-ender/pack';

const editor = sharedEditor({
  files: {
    'blocks.csv': csv(BLOCKS),
    'fickle.csv': csv(BLOCKS),
    "Ann's data.csv": csv(BLOCKS),
    'noise.npy': noise(1200, 300),
    'damaged.nmf.json': '{"version": 1, "input": ',
  },
  otherExtensions: async () => [await packWorkerEnder()],
});

async function clipboard(start: RegExp) {
  let text = '';
  await eventually(async () =>
    assert.match((text = await editor.workbench.page.evaluate(() => navigator.clipboard.readText())), start),
  );
  return text;
}

editor.test('a panel survives being hidden, and a window reload', async () => {
  const { workbench } = editor;
  const { page } = workbench;
  const panel = await editor.factorize('blocks.csv', 3);
  const summary = await panel.result();
  await panel.chip(1).click();
  await panel.view('Components');
  await panel.type('Component name', 'Kept');

  await workbench.explorerItem('fickle.csv').click();
  await page.locator('.view-line').first().waitFor();
  await page.getByRole('tab', { name: /NMF: blocks/ }).click();
  await showsTexts(panel.figure('Kept in H'), ...BLOCKS.columnLabels);

  await Promise.all([page.waitForEvent('load'), workbench.runCommand('Developer: Reload Window')]);
  const restored = await Panel.showing(workbench);
  assert.equal(await restored.result(), summary, 'the same run, to the millisecond that it took');
  await showsTexts(restored.figure('Kept in H'), ...BLOCKS.columnLabels);
  await restored.view('Runs');
  await restored.button('Run 1').click();
  await restored.result(2);
  await restored.setRank(1);
});

editor.test('a run.nmf.json opens in the panel, and says so if its input has changed or gone', async () => {
  const { workbench } = editor;
  const folder = await exportTo(workbench, await editor.factorize('fickle.csv', 3), 'saved');
  const reopen = async () => {
    await workbench.closeEditors();
    const saved = workbench.explorerItem('saved');
    if ((await saved.getAttribute('aria-expanded')) === 'false') await saved.click();
    await workbench.explorerItem('run.nmf.json').click();
    const panel = await Panel.showing(workbench);
    await panel.result(3);
    await showsLevels(panel.figure('W'), shares(BLOCKS.w));
    return panel;
  };
  let panel = await reopen();
  assert.equal(await panel.frame.getByRole('alert').count(), 0);
  await panel.view('Fit');
  await showsLevels(panel.figure('Data'), shares(BLOCKS.values));
  await pickFromExportMenu(panel, 'Copy as Python');
  assert.ok((await clipboard(/read_csv/)).includes(JSON.stringify(folder)));
  await workbench.runCommand('Notifications: Clear All Notifications');

  writeFileSync(editor.path('fickle.csv'), '1,2\n3,4\n');
  panel = await reopen();
  assert.match(await panel.frame.getByRole('alert').innerText(), /changed/);

  renameSync(editor.path('fickle.csv'), editor.path('gone.txt'));
  panel = await reopen();
  await panel.view('Fit');
  await showsLevels(panel.figure('Reconstruction'), shares(BLOCKS.values));
  assert.equal(await panel.figure('Data').count(), 0);
  copyFileSync(editor.path('blocks.csv'), editor.path('found.csv'));
  await panel.button('Locate the input…').click();
  await answerPath(workbench, editor.path('found.csv'));
  await showsLevels(panel.figure('Data'), shares(BLOCKS.values));
  await panel.setRank(2);
});

editor.test('a damaged run.nmf.json gets a message', async () => {
  await editor.workbench.explorerItem('damaged.nmf.json').click();
  const panel = await Panel.showing(editor.workbench);
  assert.match(await panel.frame.getByRole('alert').innerText(), /cannot be opened.*damaged\.nmf\.json/s);
});

editor.test('a figure is saved as a PNG that holds what is on screen', async () => {
  const panel = await editor.factorize('blocks.csv', 3);
  for (const [title, colour] of [
    ['H', [253, 231, 37]],
    ['Objective', undefined],
  ] as const) {
    const file = editor.path(`${title}.png`);
    await panel.button(`Save ${title} as PNG`).click();
    await answerPath(editor.workbench, file);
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
      assert.ok(Math.abs(picture.width - width) < 30 && picture.colours.length > 20);
      assert.ok(
        picture.colours.every((pixel) => pixel >>> 24 === 255),
        'it has a background',
      );
      if (colour) assert.ok(picture.colours.includes(Buffer.from([...colour, 255]).readUInt32LE()));
    });
  }
});

editor.test('"Copy as command" gives the same factors again, and "Copy as Python" exports first', async () => {
  const { workbench } = editor;
  const panel = await editor.factorize("Ann's data.csv", 3);
  await panel.button('Options').click();
  await panel.choose('Start', 'random');
  await panel.type('Seed', 5);
  await panel.view('Runs');
  await panel.frame.locator('tr[aria-current=true]').getByText('Start: random · Seed: 5').waitFor();
  await pickFromExportMenu(panel, 'Copy as Python');
  await answerPath(workbench, editor.path('for python'));
  assert.match(await clipboard(/for python/), /read_csv\(folder \/ "W\.csv"/);

  await pickFromExportMenu(panel, 'Copy as command');
  const command = await clipboard(/^nmf factorize /);
  await workbench.runCommand('Notifications: Clear All Notifications');
  const line = command.replace(/^nmf/, `node '${join(ROOT, 'dist', 'nmf.js')}'`) + ' --out again';
  const [shell, flag] = process.platform === 'win32' ? ['powershell', '-Command'] : ['sh', '-c'];
  execFileSync(shell, [flag, line], { cwd: workbench.folder });
  assert.deepEqual(readCsv(editor.path('again', 'W.csv')), readCsv(editor.path('for python', 'W.csv')));
});

editor.test('rapid changes of rank never show the result of an earlier one', async () => {
  const panel = await editor.factorize('noise.npy', 1);
  const seen = await panel.frame.evaluateHandle(() => {
    const states = new Set<string>();
    const note = () => {
      const shown = /^Rank (\d+):/.exec(document.querySelector('[role=status]')!.textContent!)?.[1];
      const asked = document.querySelector<HTMLInputElement>('.rank vscode-text-field')!.value;
      const drawn = document.querySelectorAll('.chips button').length;
      if (!document.querySelector('main.outdated')) states.add(`${asked} ${shown} ${drawn}`);
    };
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      attributes: true,
      characterData: true,
      childList: true,
    });
    return states;
  });
  for (const key of [...Array(12).fill('ArrowUp'), ...Array(9).fill('ArrowDown')]) await panel.field('Rank').press(key);
  await panel.result(4);
  const states = await seen.evaluate((set) => [...set]);
  assert.ok(states.includes('4 4 4'));
  assert.deepEqual(
    states.filter((state) => new Set(state.split(' ')).size > 1),
    [],
  );
});

editor.test('a worker that dies leaves a message and a panel that runs again', async () => {
  const { workbench } = editor;
  await workbench.page.locator('.statusbar').getByText('Watching workers').waitFor();
  const panel = await editor.factorize('noise.npy', 2);
  await panel.button('Options').click();
  await panel.type('Most iterations', '1e9');
  await panel.type('Tolerance', 0);
  await panel.button('Options').click();
  const running = panel.status.filter({ hasText: /iteration [\d,]{3,},/ });
  await running.waitFor();
  await workbench.runCommand('End worker threads');
  assert.match(
    await panel.frame.getByRole('alert').innerText(),
    /The run failed\s+The worker thread ended unexpectedly/,
  );

  await panel.button('Run again').click();
  await running.waitFor();
  await showsTexts(panel.figure('Objective'), 'Iteration');
  await panel.button('Stop').click();
  await panel.result(2);
});
