// Reading speed against pandas, and the memory that a 1 GB file takes.
// Usage: npm run bench:reading -- [speed] [stream]. NMF_PYTHON names a Python that has pandas.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { KINDS, writeCsv } from './reading/files';
import type { Measurement } from './reading/probe';

const REPEATS = 3;
const MB = 1e6;
const PYTHON = process.env.NMF_PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3');

const folder = mkdtempSync(join(tmpdir(), 'nmf-reading-'));
const [probe, csv] = [join(folder, 'probe.js'), join(folder, 'data.csv')];

const run = <T>(program: string, ...args: string[]): T => JSON.parse(execFileSync(program, args, { encoding: 'utf8' }));
const ours = (...args: string[]): Measurement => run(process.execPath, probe, csv, ...args);
const rounded = (value: number): number => Number(value.toPrecision(3));

function fastest<T extends { seconds: number }>(measure: () => T): T {
  return Array.from({ length: REPEATS }, measure).reduce((best, next) => (next.seconds < best.seconds ? next : best));
}

function speed(): void {
  const table: Record<string, object> = {};
  let version = '';
  for (const kind of KINDS) {
    writeCsv(csv, kind, 100 * MB);
    const own = fastest(() => ours());
    const peer = fastest(() =>
      run<{ seconds: number; sum: number; version: string }>(
        PYTHON,
        join(__dirname, 'reading', 'peer.py'),
        csv,
        kind.isLabelled ? 'labelled' : 'bare',
      ),
    );
    if (!(Math.abs(own.sum / peer.sum - 1) < 1e-9))
      throw new Error(`${kind.name}: the sums differ, ${own.sum} and ${peer.sum}.`);
    version = peer.version;
    table[kind.name] = {
      MB: rounded(statSync(csv).size / MB),
      'ours, s': rounded(own.seconds),
      'pandas, s': rounded(peer.seconds),
      'times as fast': rounded(peer.seconds / own.seconds),
    };
  }
  console.log(`Against pandas ${version}: the best of ${REPEATS} fresh processes each`);
  console.table(table);
}

function stream(): void {
  const table: Record<string, object> = {};
  for (const kind of KINDS.filter(
    ({ name }) => name.startsWith('short decimals') || name === 'full precision, labelled',
  )) {
    writeCsv(csv, kind, 1000 * MB);
    const { seconds, peakBytes, matrixBytes, longestSilence } = ours();
    table[kind.name] = {
      s: rounded(seconds),
      'matrix, MB': rounded(matrixBytes / MB),
      'peak, MB': rounded(peakBytes / MB),
      'peak / matrix': rounded(peakBytes / matrixBytes),
      'longest silence, s': rounded(longestSilence),
      'cancel, s': rounded(ours('cancel').seconds),
    };
  }
  console.log('A 1 GB file');
  console.table(table);
}

try {
  buildSync({ entryPoints: [join(__dirname, 'reading', 'probe.ts')], outfile: probe, bundle: true, platform: 'node' });
  console.log(`${cpus()[0].model}, Node ${process.version}`);
  const wanted = process.argv.slice(2);
  for (const [name, part] of Object.entries({ speed, stream }))
    if (wanted.length === 0 || wanted.includes(name)) part();
} finally {
  rmSync(folder, { recursive: true });
}
