// fixtures/run-1.v1 is a run of rank 3 on BLOCKS, as version 0.1.0 stored it for a window reload.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serialize } from 'node:v8';
import { showsLevels, showsTexts } from '../driver/drawn';
import { BLOCKS, csv, shares } from '../driver/tables';
import { sharedBrowser } from './support';

const browser = sharedBrowser({ 'blocks.csv': csv(BLOCKS) });

browser.test('a panel that version 0.1.0 stored comes back with its run, names and view, and goes on', async () => {
  const state = {
    panelId: 'abc',
    read: {},
    options: { rank: 3 },
    shown: 1,
    slots: { 1: [0, 1, 2] },
    names: { 1: ['Component 1', 'Kept', 'Component 3'] },
    selected: 1,
    tab: 'Components',
  };
  const panel = await browser.restore(state, {
    'panels/abc/origin.v1': serialize({ uri: pathToFileURL(browser.path('blocks.csv')).href }),
    'panels/abc/run-1.v1': readFileSync(join(__dirname, 'fixtures', 'run-1.v1')),
  });
  await panel.result(3);
  await showsTexts(panel.figure('Kept in H'), ...BLOCKS.columnLabels);
  await panel.view('Fit');
  await showsLevels(panel.figure('Reconstruction'), shares(BLOCKS.values));
  await showsLevels(panel.figure('Data'), shares(BLOCKS.values));

  await panel.setRank(2);
  await panel.setRank(3);
  assert.equal(await panel.chip(1).locator('.caption').innerText(), 'Kept', 'the stored run is used again');
});
