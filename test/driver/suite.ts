// What the tests in a plain browser and those in a real editor have in common.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import type { BrowserContext } from 'playwright-core';
import { findBrowser } from '../../scripts/editor/find-program';
import { ROOT } from '../../scripts/editor/paths';
import { recordCanvasText } from './drawn';

export const skip =
  !findBrowser() && 'no Chromium, Chrome or Edge to show the panel in (install one, or set NMF_BROWSER)';

/** By file name. */
export type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** Tests that fail if the panel logs an error, and that keep a picture of the screen when they fail. */
export class PanelTests {
  private readonly errors: string[] = [];
  private context?: BrowserContext;

  constructor(private readonly tidyUp: () => Promise<void>) {}

  async watch(context: BrowserContext) {
    this.context = context;
    context.on('weberror', (failure) => {
      const { stack = '' } = failure.error();
      if (stack.includes('webview.js')) this.errors.push(stack);
    });
    context.on('console', (message) => {
      if (message.type() === 'error' && message.location().url.includes('webview.js')) this.errors.push(message.text());
    });
    await context.addInitScript(recordCanvasText);
  }

  readonly test = (name: string, body: () => Promise<void>) => {
    test(name, { skip }, async (t) => {
      try {
        await body();
        if (this.errors.length > 0) throw new Error(`The panel logged errors:\n${this.errors.splice(0).join('\n')}`);
      } catch (error) {
        const page = this.context?.pages().at(-1);
        const path = join(ROOT, '.cache', 'failures', `${name.replace(/\W+/g, '-').slice(0, 60)}.png`);
        if (await page?.screenshot({ path })) t.diagnostic(`The screen at the failure: ${path}`);
        await page?.keyboard.press('Escape');
        throw error;
      } finally {
        await this.tidyUp();
      }
    });
  };
}
