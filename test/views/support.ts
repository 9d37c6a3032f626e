import { join } from 'node:path';
import { after, before } from 'node:test';
import type { BrowserPanel } from '../driver/browser-panel';
import { PanelBrowser } from '../driver/panel-browser';
import { PanelTests, skip, writeFiles, type Files } from '../driver/suite';
import { tempFolder } from '../support/folders';

/** One plain browser and one folder of files, shared by a file's tests. A test's panels close when it ends. */
export function sharedBrowser(files: Files) {
  let browser: PanelBrowser;
  const folder = tempFolder();
  const tests = new PanelTests(() => browser.closePanels());
  const path = (...names: string[]) => join(folder, ...names);
  const open: PanelBrowser['open'] = (file, options) => browser.open(path(file), options);

  before(async () => {
    if (skip) return;
    writeFiles(folder, files);
    browser = await PanelBrowser.launch();
    await tests.watch(browser.context);
  });
  after(() => browser?.close());

  return {
    test: tests.test,
    path,
    open,
    /** As after a window reload. `stored` is what the host had put in its storage. */
    restore(state: object, stored: Files) {
      writeFiles(browser.storageFolder, stored);
      return browser.restore(state);
    },
    /** Opens a file, waits for its first result, and goes on to the rank if one is given. */
    async factorize(file: string, rank?: number) {
      const panel = await open(file);
      await panel.result();
      if (rank) await panel.setRank(rank);
      return panel;
    },
    /** Exports to a new folder beside the files, and returns its path. */
    async exportTo(panel: BrowserPanel, name: string, format = 'CSV') {
      await panel.takeAway(`Export as ${format}…`, path(name));
      return path(name);
    },
  };
}
