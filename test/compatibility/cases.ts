// The commands whose results were recorded from the release, and how any build is made to run them.
import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PROJECT, tempFolder } from '../support/folders';

export const RECORDED = join(__dirname, 'fixtures', '0.1.0');

/** Each is saved to `saved/NAME`. The inputs are cut from the project's samples. */
export const SAVED = {
  plain: 'factorize inputs/spectra.csv --rank 3',
  'plain-npy': 'factorize inputs/spectra.csv --rank 3 --transpose --drop-rows 1 --format npy',
  restarts: 'factorize inputs/word-counts.csv --rank 3 --loss kl --restarts 4',
  prepared: 'factorize inputs/spectra-with-gaps.csv --rank 3 --negatives shift --log1p --scale columns',
  'gaps-npy': 'factorize inputs/spectra-with-gaps.csv --rank 2 --format npy --clusters',
  sparse: 'factorize inputs/counts --rank 3 --tfidf columns --alpha-w 0.001 --l1-ratio 0.5',
  'sparse-npy': 'factorize inputs/counts/matrix.mtx --rank 1 --absent-is-missing --format npy',
  projected: 'project inputs/more-spectra.csv --onto saved/plain --shared columns',
};

/** As in the release's manual. Those that write nothing there have an `--out` here, to show their factors. */
export const DOCUMENTED = {
  inspect: 'inspect media/samples/reaction-spectra.csv',
  rank: 'rank media/samples/reaction-spectra.csv --ranks 1..8',
  spectra: 'factorize media/samples/reaction-spectra.csv --rank 5 --out results/spectra',
  topics: 'factorize media/samples/word-counts.csv --rank 3 --loss kl --restarts 10 --out results/topics',
  // Not in the manual. The restarts above all reach one optimum; these stop early, and so show where each began.
  seeds: 'factorize media/samples/word-counts.csv --rank 6 --restarts 4 --tol 0 --max-iter 10 --out results/seeds',
  images: 'factorize media/samples/segment-images.npy --rank 7 --format npy --out results/images',
  projected: 'project media/samples/reaction-spectra.csv --onto results/spectra --out results/projected',
  profiles: 'project media/samples/reaction-spectra.csv --onto results/spectra/H.csv --out results/profiles',
  compare: 'compare media/samples/reaction-spectra.csv --rank 5 --tol 0 --max-iter 200',
};

/** Runs every command above with the build in the project folder `build`. Returns where, and what each printed. */
export function runCases(build: string) {
  const cwd = tempFolder();
  cpSync(join(RECORDED, 'inputs'), join(cwd, 'inputs'), { recursive: true });
  cpSync(join(PROJECT, 'media', 'samples'), join(cwd, 'media', 'samples'), { recursive: true });
  const json = (command: string) => JSON.parse(runCommand(build, `${command} --json`, cwd));
  const saved = Object.entries(SAVED).map(([name, command]) => [name, json(`${command} --out saved/${name}`)]);
  const documented = Object.entries(DOCUMENTED).map(([name, command]) => [name, json(command)]);
  return { cwd, saved: Object.fromEntries(saved), documented: Object.fromEntries(documented) };
}

export function runCommand(build: string, command: string, cwd?: string): string {
  return execFileSync(process.execPath, [join(build, 'dist', 'nmf.js'), ...command.split(' ')], {
    cwd,
    encoding: 'utf8',
  });
}

export function libraryOf(build: string): typeof import('../../src/index') {
  return createRequire(__filename)(join(build, 'dist', 'index.js'));
}
