import assert from 'node:assert/strict';
import { uniformIntDistribution, xoroshiro128plus } from 'pure-rand';

export type Rows = number[][];

export function uniform(rows: number, columns: number, seed = 1): Rows {
  let generator = xoroshiro128plus(seed);
  const next = () => {
    const [value, following] = uniformIntDistribution(1, 1e6, generator);
    generator = following;
    return value / 1e6;
  };
  return Array.from({ length: rows }, () => Array.from({ length: columns }, next));
}

export const turned = (rows: Rows): Rows => rows[0].map((_, column) => rows.map((cells) => cells[column]));

export const product = (w: Rows, h: Rows): Rows =>
  w.map((weights) => h[0].map((_, column) => weights.reduce((sum, weight, k) => sum + weight * h[k][column], 0)));

/** V = WH exactly. The factors have zeros enough to be the only such pair. */
export function planted(rows: number, columns: number, rank: number, seed = 1) {
  const factor = (length: number, offset: number) =>
    uniform(length, rank, seed + offset).map((cells, row) =>
      cells.map((cell, k) => (row % rank === k ? 1 + cell : row >= 2 * rank && cell > 0.5 ? cell - 0.5 : 0)),
    );
  const [w, h] = [factor(rows, 0), turned(factor(columns, 1000))];
  return { w, h, v: product(w, h) };
}

export const names = (prefix: string, length: number) => Array.from({ length }, (_, index) => `${prefix}${index + 1}`);

export function csv(rows: Rows, rowLabels?: string[], columnLabels?: string[]): string {
  const quote = (label: string) => `"${label.replaceAll('"', '""')}"`;
  const table = rows.map((cells, row) => [
    ...(rowLabels ? [quote(rowLabels[row])] : []),
    ...cells.map((cell) => (Number.isNaN(cell) ? 'NA' : cell)),
  ]);
  if (columnLabels) table.unshift([...(rowLabels ? [''] : []), ...columnLabels.map(quote)]);
  return table.map((cells) => `${cells.join(',')}\n`).join('');
}

export const labelledCsv = (rows: Rows) => csv(rows, names('gene', rows.length), names('sample', rows[0].length));

/** Zeros are left absent. */
export function matrixMarket(rows: Rows): string {
  const entries = rows.flatMap((cells, row) =>
    cells.flatMap((cell, column) => (cell ? `${row + 1} ${column + 1} ${cell}\n` : [])),
  );
  return `%%MatrixMarket matrix coordinate real general\n${rows.length} ${rows[0].length} ${entries.length}\n${entries.join('')}`;
}

export const rowsOf = ({
  rows,
  columns,
  values,
}: {
  rows: number;
  columns: number;
  values: Float32Array | Float64Array;
}): Rows => Array.from({ length: rows }, (_, row) => [...values.subarray(row * columns, (row + 1) * columns)]);

/** ‖actual − expected‖ / ‖expected‖. */
export function distance(actual: Rows, expected: Rows): number {
  assert.deepEqual([actual.length, actual[0].length], [expected.length, expected[0].length]);
  const [a, b] = [actual.flat(), expected.flat()];
  const squares = (values: number[]) => values.reduce((sum, value) => sum + value * value, 0);
  return Math.sqrt(squares(a.map((value, index) => value - b[index])) / squares(b));
}

export function assertClose(actual: Rows, expected: Rows, tolerance: number): void {
  const found = distance(actual, expected);
  assert.ok(found <= tolerance, `they differ by ${found}, which is over ${tolerance}`);
}
