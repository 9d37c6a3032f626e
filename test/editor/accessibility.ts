import assert from 'node:assert/strict';
import { eventually, pixelsOf, showsLevels } from './support/drawn';
import type { sharedEditor } from './support/editor';
import { BLOCKS, shares } from './support/tables';

/** Keyboard, names, themes and width. They share the editor of the views' tests, and its blocks.csv. */
export function testAccessibility(editor: ReturnType<typeof sharedEditor>) {
  editor.test(
    'the keyboard reaches the rank, the views, the components and the cells, and every control has a name',
    async () => {
      const { keyboard } = editor.workbench.page;
      const panel = await editor.factorize('blocks.csv', 2);
      const tabTo = async (selector: string) => {
        for (let presses = 0; (await panel.frame.locator(`${selector}:focus`).count()) === 0; presses++) {
          assert.ok(presses < 25, `Tab never reached ${selector}`);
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
      for (const view of ['Components', 'Fit', 'Rank', 'Stability', 'Runs', 'Data', 'Factors']) {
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

  editor.test('it follows light, dark and high-contrast themes, and fits in 500 pixels', async () => {
    const { workbench } = editor;
    const panel = await editor.factorize('blocks.csv', 3);
    for (const [theme, ink] of [
      ['light', 'descriptionForeground'],
      ['contrast', 'foreground'],
      ['dark', 'descriptionForeground'],
    ] as const) {
      await workbench.setTheme(theme);
      for (const title of ['W', 'Objective']) {
        await eventually(async () =>
          assert.ok((await pixelsOf(panel.figure(title), `--vscode-${ink}`)).count > 50, `${title}, ${theme}`),
        );
      }
    }

    const size = workbench.page.viewportSize()!;
    const panelWidth = () => panel.frame.evaluate(() => innerWidth);
    await workbench.page.setViewportSize({ ...size, width: size.width - (await panelWidth()) + 500 });
    await eventually(async () => assert.equal(await panelWidth(), 500));
    for (const view of ['Components', 'Fit', 'Rank', 'Stability', 'Runs', 'Data', 'Factors']) {
      await panel.view(view);
      const overflowing = () =>
        panel.frame
          .locator('header, main, .tabs')
          .evaluateAll((parts) => parts.filter((part) => part.scrollWidth > part.clientWidth).length);
      await eventually(async () => assert.equal(await overflowing(), 0, view));
    }
    await showsLevels(panel.figure('W'), shares(BLOCKS.w));
    await workbench.page.setViewportSize(size);
  });
}
