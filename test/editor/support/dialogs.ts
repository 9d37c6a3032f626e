import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Panel } from '../../driver/panel';
import { until } from '../../driver/until';
import type { Workbench } from '../../driver/workbench';

/** Types a path into the box at the top of the window, which also serves as code-server's file dialog. */
export async function answerPath({ page }: Workbench, path: string) {
  const box = page.locator('.quick-input-widget');
  const input = box.locator('input[type=text]');
  await input.waitFor();
  // A file dialog fills in its own path a moment after it opens, and ignores Enter while it looks into a folder.
  await until('the dialog to take the path', async () => {
    if (!(await box.isVisible())) return true;
    const typed = await input.inputValue();
    if (typed === path) await page.keyboard.press('Enter');
    else if (typed) await input.fill(path, { timeout: 2000 }).catch(() => undefined);
    return box.waitFor({ state: 'hidden', timeout: 400 }).then(
      () => true,
      () => false,
    );
  });
}

/** Waits for the clipboard to hold such a text. */
export function copiedText({ page }: Workbench, pattern: RegExp) {
  return until(`${pattern} on the clipboard`, async () => {
    const text = await page.evaluate(() => navigator.clipboard.readText().catch(() => ''));
    return pattern.test(text) && text;
  });
}

/** Exports to a new folder of the workspace, and returns its path. */
export async function exportTo(workbench: Workbench, panel: Panel, name: string, format = 'CSV') {
  const folder = join(workbench.folder, name);
  await panel.pickFromExportMenu(`Export as ${format}…`);
  await answerPath(workbench, folder);
  await until('run.nmf.json to be written', () => existsSync(join(folder, 'run.nmf.json')));
  await workbench.page.locator('.notifications-toasts').getByText(`to ${name}.`).waitFor();
  await workbench.runCommand('Notifications: Clear All Notifications');
  return folder;
}
