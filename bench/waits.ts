// The longest common waits, as whole commands beside an earlier build: npm run bench:waits -- DATA_FOLDER --release FOLDER
import { join } from 'node:path';
import { fashion, generated, isWanted, publicFile, releaseFolder } from './support/inputs';
import { median, nmf, runBuild } from './support/nmf';
import { describeMachine } from './support/peer';
import { figure, printTable } from './support/table';

interface Job {
  name: string;
  file: () => string | undefined;
  command: 'factorize' | 'rank';
  flags: string;
}

const cells = (): string => generated('cells', { rows: 20_000, columns: 15_000, rank: 15 });
const JOBS: Job[] = [
  { name: 'kl-dense', file: () => fashion('t10k'), command: 'factorize', flags: '--rank 16 --loss kl' },
  { name: 'kl-sparse', file: cells, command: 'factorize', flags: '--rank 15 --loss kl' },
  { name: 'sparse', file: cells, command: 'factorize', flags: '--rank 15' },
  { name: 'survey', file: () => publicFile('bbc/bbc.mtx'), command: 'rank', flags: '--ranks 1..12' },
];
const REPEATS = 3;

if (!releaseFolder) throw new Error('Give --release the folder of a built copy of the release.');
const release = join(releaseFolder, 'dist', 'nmf.js');
console.log(describeMachine());

const ratios: number[] = [];
const rows = JOBS.filter(({ name }) => isWanted(name)).flatMap(({ name, file: find, command, flags }) => {
  const file = find();
  if (!file) {
    console.log(`Left out ${name}: its data is not there.`);
    return [];
  }
  const words = [command, file, ...flags.split(' ')];
  // The release's runs are long enough to be timed once.
  const theirs = runBuild(release, words);
  const ours = median(
    REPEATS,
    () => nmf(...words),
    (report) => report.wallSeconds,
  );
  ratios.push(theirs.wallSeconds / ours.wallSeconds);
  const outcome =
    command === 'rank'
      ? ['', `rank ${ours.suggestedRank}, was ${theirs.suggestedRank}`]
      : [`${ours.iterations}, was ${theirs.iterations}`, (ours.objective / theirs.objective).toFixed(4)];
  return [[name, theirs.wallSeconds, ours.wallSeconds, theirs.wallSeconds / ours.wallSeconds, ...outcome]];
});
printTable('Whole commands', ['job', 'release s', 'our s', 'speed-up', 'iterations', 'objective ratio'], rows);
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`\nGeometric mean of ${ratios.length}: ${figure(mean)} times the release's speed.`);
