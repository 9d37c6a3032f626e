import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { PROJECT } from './folders';

export const NMF = join(PROJECT, 'dist', 'nmf.js');

/** Options under which a fit does not end by itself. */
export const ENDLESS = { solver: 'multiplicative', tol: 0, maxIter: 1e9 } as const;

export function nmf(...args: string[]) {
  return spawnSync(process.execPath, [NMF, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });
}

export function nmfJson(...args: string[]) {
  const { status, stdout, stderr } = nmf(...args, '--json');
  assert.equal(stderr, '');
  assert.equal(status, 0);
  return JSON.parse(stdout);
}

export function assertRefused({ status, stderr }: { status: number | null; stderr: string }, message: RegExp): void {
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^\s+at /m);
  assert.equal(status, 2);
}

export function startNmf(args: string[], nodeArgs: string[] = []) {
  const child = spawn(process.execPath, [...nodeArgs, NMF, ...args]);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  return { child, output, ended: once(child, 'close').then(([status]) => ({ status, ...output })) };
}
