// Runs the extension-host suite in desktop VS Code, which it downloads. NMF_DESKTOP_VERSION picks the release.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { EDITOR_CACHE, ROOT } from '../../scripts/editor/paths';
import { bundleHostSuite } from './host-suite/bundle';

async function main() {
  const home = mkdtempSync(join(tmpdir(), 'nmf-'));
  const folder = join(home, 'data');
  mkdirSync(folder);
  try {
    await runTests({
      version: process.env.NMF_DESKTOP_VERSION ?? 'stable',
      cachePath: EDITOR_CACHE,
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: await bundleHostSuite(),
      launchArgs: [folder, `--user-data-dir=${join(home, 'profile')}`, '--disable-extensions'],
    });
  } finally {
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
}

main().catch((error: Error) => {
  console.error(`The suite did not pass in desktop VS Code: ${error.message}`);
  process.exitCode = 1;
});
