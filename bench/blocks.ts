// Matrices past the limits for memory, each beside a part of it that is fitted in memory: npm run bench:blocks -- [--only images]
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fashion, generated, isWanted, temporary } from './support/inputs';
import { nmf } from './support/nmf';
import { describeMachine, PYTHON } from './support/peer';
import { printTable } from './support/table';

function generate(...words: string[]): string {
  return execFileSync(PYTHON, [join(__dirname, 'blocks', 'generate.py'), ...words], { encoding: 'utf8' }).trim();
}

/** The large file repeats the small one, so their best fits have the same error. */
function row(name: string, large: string, small: string, options: (string | number)[]): (string | number)[] {
  const [inBlocks, inMemory] = [large, small].map((file) => nmf('factorize', file, ...options));
  rmSync(large);
  const { wallSeconds, peakBytes, relativeError } = inBlocks;
  return [
    name,
    wallSeconds,
    wallSeconds / inMemory.wallSeconds,
    Math.round(peakBytes / 1e6),
    (relativeError / inMemory.relativeError).toFixed(4),
  ];
}

console.log(describeMachine());
const rows: (string | number)[][] = [];
if (isWanted('images')) {
  const small = fashion('train') ?? generated('poisson', { rows: 60_000, columns: 784, rank: 16 });
  generate('images', small, temporary('images.npy'), '7');
  rows.push(row('dense NPY, 420,000 × 784, rank 16', temporary('images.npy'), small, ['--rank', 16]));
}
if (isWanted('cells')) {
  const [large, small] = [temporary('cells.h5ad'), temporary('few-cells.h5ad')];
  const millions = Math.round(Number(generate('cells', large, '300000')) / 1e6);
  generate('cells', small, '20000');
  rows.push(
    row(`h5ad, 300,000 cells, ${millions} million nonzeros, rank 12`, large, small, [
      '--rank',
      12,
      '--recipe',
      'single-cell',
    ]),
  );
}
printTable(
  'In blocks',
  ['matrix', 'seconds', 'time over that of the part', 'peak MB', 'error over that of the part'],
  rows,
);
