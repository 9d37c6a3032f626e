import { spawnSync } from 'node:child_process';

/** Runs a TypeScript file of this project, with no shell between, and exits if it fails. */
export function runScript(path: string, ...args: string[]): void {
  const { status } = spawnSync(process.execPath, ['--import', 'tsx', path, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
