import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { EDITOR_CACHE } from './paths';

/** The oldest VS Code that we support and a recent one, each with the Node that it needs if ours will not do. */
const RELEASES: Record<string, { version: string; node?: string; testArgs?: string[] }> = {
  oldest: { version: '4.100.3' },
  newest: { version: '4.139.1', node: '24.23.0', testArgs: ['--vscode-option', 'enable-smoke-test-driver'] },
};

/** The release that code-server asks for fetches its binary from GitHub; this one carries it. */
const ARGON2 = 'argon2@0.44.0';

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
  const home = join(EDITOR_CACHE, `code-server-${release.version}`);
  if (!existsSync(home)) {
    console.error(`Installing code-server ${release.version} into ${home} (once, about a minute)…`);
    mkdirSync(EDITOR_CACHE, { recursive: true });
    // Built aside and renamed, so that an interrupted install is never taken for a whole one.
    const draft = mkdtempSync(`${home}-draft-`);
    try {
      populate(draft, release.version, release.node);
      if (!existsSync(home)) renameSync(draft, home);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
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

function unpack(specifier: string, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const archive = npm(folder, 'pack', specifier, '--silent').trim();
  execFileSync('tar', ['-xzf', archive, '--strip-components=1', '--no-same-owner'], { cwd: folder });
  rmSync(join(folder, archive));
}

function npm(folder: string, ...args: string[]): string {
  return execFileSync('npm', [...args, '--no-audit', '--no-fund'], {
    cwd: folder,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    shell: onWindows(),
  });
}

function onWindows(): boolean {
  return process.platform === 'win32';
}
