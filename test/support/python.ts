import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Debian's own Python is the one that has its NumPy and pandas. */
export const PYTHON = process.env.NMF_PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');

/** Runs a script that prints JSON. */
export function python(script: string, ...args: string[]) {
  return JSON.parse(execFileSync(PYTHON, ['-', ...args], { input: script, encoding: 'utf8' }));
}
