// Reading speed against pandas, and the memory that a 1 GB file takes: npm run bench:reading -- [--only speed,stream]
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { KINDS, writeCsv } from './reading/files';
import type { Measurement } from './reading/probe';
import { isWanted, temporary } from './support/inputs';
import { describeMachine, peer } from './support/peer';
import { printTable } from './support/table';

const REPEATS = 3;
const MB = 1e6;

const [probe, csv] = [temporary('probe.js'), temporary('data.csv')];

function ours(...args: string[]): Measurement {
  return JSON.parse(execFileSync(process.execPath, [probe, csv, ...args], { encoding: 'utf8' }));
}

function fastest<T extends { seconds: number }>(measure: () => T): T {
  return Array.from({ length: REPEATS }, measure).reduce((best, next) => (next.seconds < best.seconds ? next : best));
}

function speed(): void {
  const rows = KINDS.map((kind) => {
    writeCsv(csv, kind, 100 * MB);
    const own = fastest(() => ours());
    const theirs = fastest(() =>
      peer<{ seconds: number; sum: number }>('read_csv', { file: csv, isLabelled: !!kind.isLabelled }),
    );
    if (!(Math.abs(own.sum / theirs.sum - 1) < 1e-9)) {
      throw new Error(`${kind.name}: the sums differ, ${own.sum} and ${theirs.sum}.`);
    }
    return [kind.name, own.seconds, theirs.seconds, theirs.seconds / own.seconds];
  });
  printTable(`The best of ${REPEATS} fresh processes`, ['100 MB CSV', 'our s', 'pandas s', 'speed-up'], rows);
}

function stream(): void {
  const kinds = KINDS.filter(({ name }) => name.startsWith('short decimals') || name === 'full precision, labelled');
  const rows = kinds.map((kind) => {
    writeCsv(csv, kind, 1000 * MB);
    const { seconds, peakBytes, matrixBytes, longestSilence } = ours();
    const memory = [Math.round(matrixBytes / MB), Math.round(peakBytes / MB), peakBytes / matrixBytes];
    return [kind.name, seconds, ...memory, longestSilence, ours('cancel').seconds];
  });
  printTable(
    'Streaming',
    ['1 GB CSV', 'our s', 'matrix MB', 'peak MB', 'peak / matrix', 'longest silence s', 'cancel s'],
    rows,
  );
}

buildSync({ entryPoints: [join(__dirname, 'reading', 'probe.ts')], outfile: probe, bundle: true, platform: 'node' });
console.log(describeMachine());
if (isWanted('speed')) speed();
if (isWanted('stream')) stream();
