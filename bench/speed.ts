// Time to the same error, against scikit-learn: npm run bench -- [DATA_FOLDER] [--only a,b]
import { fashion, generated, isWanted, publicFile } from './support/inputs';
import { middle, nmf, type Report } from './support/nmf';
import { describeMachine, peer } from './support/peer';
import { figure, printTable } from './support/table';
import { trackingShare } from './support/tracking';

interface Case {
  name: string;
  rank: number;
  file: () => string | undefined;
}

const STANDARD: Case[] = [
  { name: 'paper', rank: 20, file: () => generated('uniform', { rows: 500, columns: 100 }) },
  { name: 'golub', rank: 5, file: () => publicFile('golub/ALL_AML_data.txt') },
  { name: 'cbcl', rank: 49, file: () => publicFile('images/cbcl.converted.npy') },
  { name: 'fashion16', rank: 16, file: () => fashion('t10k') },
  { name: 'fashion40', rank: 40, file: () => fashion('t10k') },
  { name: 'bbc', rank: 20, file: () => publicFile('bbc/bbc.mtx') },
];
const GENERATED: Case[] = [
  { name: 'counts', rank: 25, file: () => generated('poisson', { rows: 4000, columns: 1000, rank: 25 }) },
  {
    name: 'topics',
    rank: 15,
    file: () => generated('topics', { rows: 20_000, columns: 5000, rank: 15, nonzeros: 1e6 }),
  },
];
const REPEATS = 9;

async function race(title: string, cases: Case[]): Promise<void> {
  const rows: (string | number)[][] = [];
  const ratios: number[] = [];
  for (const { name, rank, file: find } of cases.filter(({ name }) => isWanted(name))) {
    const file = find();
    if (!file) {
      console.log(`Left out ${name}: its data is not there.`);
      continue;
    }
    const theirs = peer<{ target: number; iterations: number; seconds: number }>('race', {
      file,
      rank,
      repeats: REPEATS,
    });
    const run = (...more: string[]): Report =>
      nmf('factorize', file, '--rank', rank, '--target-error', theirs.target, ...more);
    // Taking turns, so that a slow spell of the machine falls on both.
    const pairs = Array.from({ length: REPEATS }, () => [run(), run('--threads', '1')]);
    const [ours, alone] = [0, 1].map((which) =>
      middle(
        pairs.map((pair) => pair[which]),
        (report) => report.solveSeconds,
      ),
    );
    const reached = ours.stopReason === 'target-error';
    ratios.push(reached ? theirs.seconds / ours.solveSeconds : 0);
    rows.push([
      name,
      theirs.target.toPrecision(5),
      theirs.iterations,
      theirs.seconds,
      ours.iterations,
      reached ? ours.solveSeconds : 'not reached',
      ratios[ratios.length - 1],
      alone.solveSeconds / ours.solveSeconds,
      `${(100 * (await trackingShare(file, rank))).toFixed(1)}%`,
    ]);
  }
  if (rows.length === 0) return;
  printTable(
    title,
    [
      'case',
      'target',
      'their iterations',
      'their s',
      'our iterations',
      'our s',
      'speed-up',
      'threads gain',
      'tracking',
    ],
    rows,
  );
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`\nGeometric mean of ${ratios.length}: ${figure(mean)} times scikit-learn's speed.`);
}

console.log(describeMachine());
void race('The standard cases', STANDARD).then(() => race('Generated data', GENERATED));
