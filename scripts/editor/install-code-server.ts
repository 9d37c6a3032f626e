import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cached, npm, unpack } from './npm-packages';

/** The oldest VS Code that we support and a recent one, each with the Node that it needs if ours will not do. */
const RELEASES: Record<string, { version: string; node?: string; testArgs?: string[]; replacesPty?: true }> = {
  oldest: { version: '4.100.3', replacesPty: true },
  newest: { version: '4.139.1', node: '24.23.0', testArgs: ['--vscode-option', 'enable-smoke-test-driver'] },
};

/** The release that code-server asks for fetches its binary from GitHub; this one carries it. */
const ARGON2 = 'argon2@0.44.0';

/** The oldest editor's own must be compiled before a terminal opens; this one carries its binaries. */
const NODE_PTY = 'node-pty@1.2.0-beta.15';

interface CodeServerInstall {
  version: string;
  node: string;
  entry: string;
  /** What this release needs before it will load an extension-host test suite. */
  testArgs: string[];
}

/** Installs the release named by NMF_EDITOR from the npm registry, unless the cache has it. */
export function installCodeServer(name = process.env.NMF_EDITOR ?? 'oldest'): CodeServerInstall {
  const release = RELEASES[name];
  if (!release) throw new Error(`NMF_EDITOR is "${name}". Use one of: ${Object.keys(RELEASES).join(', ')}.`);
  const home = cached(`code-server-${release.version}`, (folder) => populate(folder, release.version, release.node));
  if (release.replacesPty) replacePty(home);
  return {
    version: release.version,
    testArgs: release.testArgs ?? [],
    node: release.node ? join(home, 'node', 'bin', onWindows() ? 'node.exe' : 'node') : process.execPath,
    entry: join(home, 'server', 'out', 'node', 'entry.js'),
  };
}

function populate(home: string, version: string, node?: string): void {
  const server = join(home, 'server');
  const workbench = join(server, 'lib', 'vscode');
  unpack(`code-server@${version}`, server);
  if (node) unpack(`node-${onWindows() ? 'win' : process.platform}-${process.arch}@${node}`, join(home, 'node'));
  npm(server, 'install', '--omit=dev', '--ignore-scripts', '--save-exact', ARGON2);
  npm(workbench, 'install', '--omit=dev', '--ignore-scripts');
  // It would call outside hosts.
  rmSync(join(workbench, 'extensions', 'copilot'), { recursive: true, force: true });
}

/** Apart from `populate`, so that it also mends an editor that is in the cache. */
function replacePty(home: string): void {
  const folder = join(home, 'server', 'lib', 'vscode', 'node_modules', 'node-pty');
  if (!existsSync(join(folder, 'prebuilds'))) unpack(NODE_PTY, folder);
}

function onWindows(): boolean {
  return process.platform === 'win32';
}
