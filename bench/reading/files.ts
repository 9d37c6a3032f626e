import { closeSync, openSync, writeSync } from 'node:fs';
import { xoroshiro128plus } from 'pure-rand';

export interface Kind {
  name: string;
  columns: number;
  cell: (uniform: number) => string;
  isLabelled?: boolean;
}

const count = (uniform: number): string => String(Math.floor(1000 * uniform ** 3));
const short = (uniform: number): string => (100 * uniform).toFixed(3);

export const KINDS: Kind[] = [
  { name: 'integers', columns: 784, cell: count },
  { name: 'integers, labelled', columns: 100, cell: count, isLabelled: true },
  { name: 'short decimals', columns: 100, cell: short },
  { name: 'short decimals, labelled, narrow', columns: 10, cell: short, isLabelled: true },
  { name: 'full precision', columns: 100, cell: String },
  { name: 'full precision, labelled', columns: 100, cell: String, isLabelled: true },
  { name: 'as np.savetxt writes', columns: 100, cell: (uniform) => uniform.toExponential(18) },
];

/** Rows repeat after this many bytes, which is far too long for a reader to gain by. */
const DISTINCT_BYTES = 4e6;

export function writeCsv(path: string, { columns, cell, isLabelled }: Kind, bytes: number): void {
  const random = xoroshiro128plus(1);
  const uniform = (): number => ((random.unsafeNext() >>> 5) * 2 ** 26 + (random.unsafeNext() >>> 6)) / 2 ** 53;
  const rows: string[] = [];
  for (let size = 0; size < DISTINCT_BYTES; size += rows[rows.length - 1].length) {
    rows.push(`${Array.from({ length: columns }, () => cell(uniform())).join(',')}\n`);
  }
  const file = openSync(path, 'w');
  if (isLabelled) writeSync(file, `name,${Array.from({ length: columns }, (_, column) => `c${column}`).join(',')}\n`);
  for (let written = 0, next = 0; written < bytes;) {
    written += writeSync(file, (isLabelled ? rows.map((row) => `row${next++},${row}`) : rows).join(''));
  }
  closeSync(file);
}
