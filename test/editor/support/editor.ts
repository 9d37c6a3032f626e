import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, test, type TestContext } from 'node:test';
import { findBrowser } from '../../../scripts/editor/find-program';
import { Panel } from '../../../scripts/editor/panel';
import { ROOT, vsixPath } from '../../../scripts/editor/paths';
import { Workbench } from '../../../scripts/editor/workbench';
import { recordCanvasText } from './drawn';

export const skip =
  !findBrowser() && 'no Chromium, Chrome or Edge to run the editor in (install one, or set NMF_BROWSER)';

interface Setup {
  /** The workspace, by file name. */
  files: Record<string, string | Uint8Array>;
  otherExtensions?: () => Promise<string[]>;
}

/** One editor with the built VSIX, in Restricted Mode, shared by a file's tests. Each test starts with no tab open. */
export function sharedEditor({ files, otherExtensions }: Setup) {
  let workbench: Workbench;
  const panelErrors: string[] = [];

  before(async () => {
    if (skip) return;
    workbench = await Workbench.launch({
      vsixFiles: [vsixPath(), ...((await otherExtensions?.()) ?? [])],
    });
    workbench.page.on('pageerror', ({ stack = '' }) => stack.includes('webview.js') && panelErrors.push(stack));
    workbench.page.on('console', (message) => {
      if (message.type() === 'error' && message.location().url.includes('webview.js')) panelErrors.push(message.text());
    });
    await workbench.page.context().addInitScript(recordCanvasText);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(workbench.folder, name)), { recursive: true });
      writeFileSync(join(workbench.folder, name), content);
    }
    await workbench.open();
  });
  after(() => workbench?.close());

  const tools = {
    get workbench() {
      return workbench;
    },
    path: (...names: string[]) => join(workbench.folder, ...names),
    /** Right-clicks a file, waits for its first result, and goes on to the rank if one is given. */
    async factorize(file: string, rank?: number) {
      const panel = await Panel.open(workbench, file);
      await panel.result();
      if (rank) await panel.setRank(rank);
      return panel;
    },
    test(name: string, body: () => Promise<void>) {
      test(name, { skip }, async (t) => {
        try {
          await body();
          if (panelErrors.length > 0) throw new Error(`The panel logged errors:\n${panelErrors.splice(0).join('\n')}`);
        } catch (error) {
          await keepScreenshot(workbench, name, t);
          throw error;
        } finally {
          await workbench.closeEditors();
        }
      });
    },
  };
  return tools;
}

async function keepScreenshot({ page }: Workbench, name: string, t: TestContext) {
  const folder = join(ROOT, '.cache', 'failures');
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `${name.replace(/\W+/g, '-').slice(0, 60)}.png`);
  await page.screenshot({ path });
  t.diagnostic(`The screen at the failure: ${path}`);
  await page.keyboard.press('Escape');
}
