import { spawnSync } from 'node:child_process';
import { assetPath } from '../../src/core/assets';

export interface Report {
  solveSeconds: number;
  iterations: number;
  stopReason: string;
  objective: number;
  relativeError: number;
  suggestedRank: number;
  /** Of the whole process. */
  peakBytes: number;
  wallSeconds: number;
}

/** Runs the built command in a fresh process. */
export function nmf(...words: (string | number)[]): Report {
  return runBuild(assetPath('nmf.js'), words);
}

/** `program` is the nmf.js of any build. */
export function runBuild(program: string, words: (string | number)[]): Report {
  const command = [program, ...words.map(String), '--json'];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--require', require.resolve('./report-peak.cjs'), ...command],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(stderr);
  return { ...JSON.parse(stdout), peakBytes: Number(stderr.trim()), wallSeconds: (performance.now() - started) / 1000 };
}

export function middle<Item>(items: Item[], key: (item: Item) => number): Item {
  return [...items].sort((a, b) => key(a) - key(b))[items.length >> 1];
}

export function median<Item>(repeats: number, make: () => Item, key: (item: Item) => number): Item {
  return middle(Array.from({ length: repeats }, make), key);
}
