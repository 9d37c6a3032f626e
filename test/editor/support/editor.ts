import { join } from 'node:path';
import { after, before } from 'node:test';
import { vsixPath } from '../../../scripts/editor/paths';
import { Panel } from '../../driver/panel';
import { PanelTests, skip, writeFiles, type Files } from '../../driver/suite';
import { Workbench } from '../../driver/workbench';

interface EditorOptions {
  /** Otherwise it is in Restricted Mode. */
  trusted?: boolean;
  /** Other extensions. */
  vsixFiles?: string[];
  settings?: Record<string, unknown>;
}

export const summaryShows = (panel: Panel, text: string) => panel.frame.locator('.summary').getByText(text).waitFor();

/** One editor with the built VSIX, shared by a file's tests. Each test starts with no tab open. */
export function sharedEditor(files: Files, { trusted, vsixFiles = [], settings }: EditorOptions = {}) {
  let workbench: Workbench;
  const tests = new PanelTests(() => workbench.closeEditors());

  before(async () => {
    if (skip) return;
    workbench = await Workbench.launch({
      vsixFiles: [vsixPath(), ...vsixFiles],
      settings,
      args: trusted ? ['--disable-workspace-trust'] : [],
    });
    await tests.watch(workbench.page.context());
    writeFiles(workbench.folder, files);
    await workbench.open();
  });
  after(() => workbench?.close());

  return {
    test: tests.test,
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
  };
}
