import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startCodeServer, workbenchUrl } from './editor/code-server';
import { findDesktopEditor } from './editor/find-program';
import { ROOT, SAMPLES, vsixPath } from './editor/paths';

const SAMPLE = 'reaction-spectra.csv';
const NEXT_STEP = `Right-click ${SAMPLE} in the Explorer and pick "Factorize matrix".`;

async function main(): Promise<void> {
  const playground = join(ROOT, '.cache', 'playground');
  cpSync(SAMPLES, playground, { recursive: true, force: false });
  const desktop = findDesktopEditor();
  if (desktop) openOnDesktop(desktop, playground);
  else await openInCodeServer(playground);
}

function openOnDesktop(editor: string, folder: string): void {
  const command = [editor, '--new-window', `--extensionDevelopmentPath=${ROOT}`, folder, join(folder, SAMPLE)];
  // On Windows the launcher is a batch file, which only a shell can start.
  const shell = process.platform === 'win32';
  const [program, ...args] = shell ? command.map((word) => `"${word}"`) : command;
  const { status } = spawnSync(program, args, { shell, stdio: 'inherit' });
  if (status !== 0) throw new Error(`${editor} did not start.`);
  console.log(NEXT_STEP);
}

async function openInCodeServer(folder: string): Promise<void> {
  const profile = mkdtempSync(join(tmpdir(), 'additive-nmf-'));
  const password = randomBytes(9).toString('base64url');
  const server = await startCodeServer({ profile, password, vsixFiles: [vsixPath()] });
  process.once('exit', () => rmSync(profile, { recursive: true, force: true, maxRetries: 3 }));
  console.log(`
No desktop VS Code was found, so code-server ${server.version} is running, for this machine only.

  Open      ${workbenchUrl(server, folder, { openFile: join(folder, SAMPLE) })}
  Password  ${password}

${NEXT_STEP} Ctrl-C ends the server.`);
}

main().catch((error: Error) => {
  console.error(error.message);
  process.exit(1);
});
