import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';

/** Debian's own Python is the one that has its scikit-learn. */
export const PYTHON = process.env.NMF_PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');

/** Calls a function of peer.py in a process of its own. */
export function peer<Result>(task: string, parameters: object = {}): Result {
  // These would hold OpenBLAS to an older, slower kernel.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  const script = join(__dirname, 'peer.py');
  return JSON.parse(execFileSync(PYTHON, [script, task, JSON.stringify(parameters)], { encoding: 'utf8', env }));
}

export function describeMachine(): string {
  return `${cpus()[0].model}, ${availableParallelism()} cores; Node ${process.version}; ${peer<string>('describe')}`;
}
