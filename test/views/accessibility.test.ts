import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually, pixelsOf, showsLevels } from '../driver/drawn';
import { buildPageFiles } from '../driver/page-files';
import { BLOCKS, csv, shares } from '../driver/tables';
import variables from '../driver/theme-variables.json';
import { themeVariablesIn } from '../driver/themes';
import { sharedBrowser } from './support';

const browser = sharedBrowser({
  'blocks.csv': csv(BLOCKS),
});

browser.test(
  'the keyboard reaches the rank, the views, the components and the cells, and every control has a name',
  async () => {
    const panel = await browser.factorize('blocks.csv', 2);
    const { keyboard } = panel.page;
    const tabTo = async (selector: string) => {
      for (let presses = 0; (await panel.frame.locator(`${selector}:focus`).count()) === 0; presses++) {
        assert.ok(presses < 60, `Tab never reached ${selector}`);
        await keyboard.press('Tab');
      }
    };
    await panel.field('Rank').press('ArrowUp');
    await panel.result(3);
    await tabTo('.chips button');
    await keyboard.press('ArrowRight');
    await keyboard.press('Enter');
    await panel.chip(1).and(panel.frame.locator('[aria-pressed=true]')).waitFor();
    await tabTo('.plot');
    for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight']) await keyboard.press(key);
    await eventually(async () =>
      assert.match(await panel.figure('W').getByRole('tooltip').innerText(), /gene B\nComponent 2\n0\.1826/),
    );

    await panel.button('Options').press('Enter');
    await tabTo('[role=tab]');
    for (const view of ['Samples', 'Fit', 'Rank', 'Stability', 'Runs', 'Data', 'Factors']) {
      await keyboard.press('ArrowRight');
      await panel.frame.getByRole('tabpanel', { name: view }).waitFor();
      const outline = await panel.frame.locator('#nmf').ariaSnapshot();
      assert.doesNotMatch(
        outline,
        /- (button|textbox|checkbox|combobox|application|table|figure)( \[.*\])?(:|$)|Icon Button/m,
      );
    }
  },
);

browser.test('it follows light, dark and high-contrast themes, and fits in 500 pixels', async () => {
  const panel = await browser.factorize('blocks.csv', 3);
  for (const [theme, ink] of [
    ['light', 'descriptionForeground'],
    ['contrast', 'foreground'],
    ['dark', 'descriptionForeground'],
  ] as const) {
    await panel.setTheme(theme);
    for (const title of ['W', 'Objective']) {
      await eventually(async () =>
        assert.ok((await pixelsOf(panel.figure(title), `--vscode-${ink}`)).count > 50, `${title}, ${theme}`),
      );
    }
  }

  await panel.page.setViewportSize({ width: 500, height: 800 });
  for (const view of ['Components', 'Samples', 'Fit', 'Rank', 'Stability', 'Runs', 'Data', 'Heatmaps']) {
    await panel.view(view);
    const overflowing = () =>
      panel.frame
        .locator('header, main, .tabs')
        .evaluateAll((parts) => parts.filter((part) => part.scrollWidth > part.clientWidth).length);
    await eventually(async () => assert.equal(await overflowing(), 0, view));
  }
  await showsLevels(panel.figure('W'), shares(BLOCKS.w));
});

test('the theme variables that the panel reads have been captured from the editor', async () => {
  const read = themeVariablesIn(Object.values(await buildPageFiles()).join('\n'));
  assert.ok(read.includes('--vscode-foreground'));
  const unknown = read.filter((name) => !(name in variables.dark));
  assert.deepEqual(unknown, [], 'Run `npm run capture-themes`.');
});
