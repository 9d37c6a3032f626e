import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { installCodeServer } from './install-code-server';

/** A window that opens on the user's files and asks nothing of the network. */
const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'security.workspace.trust.startupPrompt': 'never',
  'security.workspace.trust.banner': 'never',
  'git.enabled': false,
  'task.autoDetect': 'off',
  'json.schemaDownload.enable': false,
};

interface CodeServerRequest {
  /** An empty folder for settings, extensions and logs. */
  profile: string;
  password: string;
  vsixFiles?: string[];
  settings?: Record<string, unknown>;
  args?: string[];
}

export interface CodeServer {
  url: string;
  version: string;
  stop(): Promise<void>;
}

/** Starts code-server on a free loopback port. It ends with this process at the latest. */
export async function startCodeServer(request: CodeServerRequest): Promise<CodeServer> {
  const { node, entry, version } = installCodeServer();
  const command = [entry, ...writeProfile(request)];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: request.profile };
  const installs = request.vsixFiles?.flatMap((file) => ['--install-extension', file]);
  if (installs) execFileSync(node, [...command, ...installs], { env, stdio: 'pipe' });

  const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy', '--ignore-last-opened'];
  const server = spawn(node, [...command, ...quiet, ...(request.args ?? [])], {
    env,
    // Its own process group, so that the extension hosts end with it.
    detached: process.platform !== 'win32',
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = once(server, 'exit');
  const kill = (): void => {
    if (server.pid && server.exitCode === null && server.signalCode === null) killTree(server.pid);
  };
  process.once('exit', kill);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    const listen = (chunk: Buffer): void => {
      output += chunk.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(output);
      if (address) resolve(address[1]);
    };
    server.stdout.on('data', listen);
    server.stderr.on('data', listen);
    ended.then(() => reject(new Error(`code-server ended before it was ready:\n${output}`)), reject);
  });
  const stop = async (): Promise<void> => {
    kill();
    await ended;
  };
  return { url, version, stop };
}

/** The address of a window on `folder`. `paths` are the workbench's start-up options that name a file or folder. */
export function workbenchUrl({ url }: CodeServer, folder: string, paths: Record<string, string> = {}): string {
  const query = new URLSearchParams({ folder: decodeURIComponent(pathToFileURL(folder).pathname) });
  const payload = Object.entries(paths).map(([option, path]) => [
    option,
    `vscode-remote://${new URL(url).host}${pathToFileURL(path).pathname}`,
  ]);
  if (payload.length > 0) query.set('payload', JSON.stringify(payload));
  return `${url}/?${query}`;
}

/** Returns the arguments that point code-server at the profile. */
function writeProfile({ profile, password, settings }: CodeServerRequest): string[] {
  const config = join(profile, 'config.yaml');
  mkdirSync(join(profile, 'data', 'User'), { recursive: true });
  writeFileSync(join(profile, 'data', 'User', 'settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  writeFileSync(config, JSON.stringify({ 'bind-addr': '127.0.0.1:0', auth: 'password', password }), { mode: 0o600 });
  return [
    '--config',
    config,
    '--user-data-dir',
    join(profile, 'data'),
    '--extensions-dir',
    join(profile, 'extensions'),
  ];
}

function killTree(pid: number): void {
  if (process.platform === 'win32') execFileSync('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' });
  else process.kill(-pid, 'SIGKILL');
}
