// Inputs with known answers, and readers of exports that share no code with the product.
import { readFileSync } from 'node:fs';

export const range = (length: number) => Array.from({ length }, (_, index) => index);
export const grid = (rows: number, columns: number, cell: (row: number, column: number) => number) =>
  range(rows).map((row) => range(columns).map((column) => cell(row, column)));
export const product = (w: number[][], h: number[][]) =>
  grid(w.length, h[0].length, (i, j) => h.reduce((sum, row, k) => sum + w[i][k] * row[j], 0));
export const transposed = (values: number[][]) => grid(values[0].length, values.length, (i, j) => values[j][i]);

/** Each value as a share of the largest. */
export function shares(values: number[][]) {
  const max = Math.max(...values.flat());
  return values.map((row) => row.map((value) => value / max));
}

export function relativeError(data: number[][], fit: number[][]) {
  const fitted = fit.flat();
  return Math.hypot(...data.flat().map((value, at) => value - fitted[at])) / Math.hypot(...data.flat());
}

/** Seeded numbers between 0 and 1. */
export function randomNumbers(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/**
 * Three components that do not overlap, so that the factors are unique. Row i belongs to component i % 3, and column j
 * to component ⌊j / 3⌋. The first component is the strongest.
 */
export const BLOCKS = (() => {
  const w = grid(12, 3, (i, k) => (i % 3 === k ? 1 + Math.floor(i / 3) : 0));
  const h = grid(3, 9, (k, j) => (Math.floor(j / 3) === k ? (4 - k) * (1 + (j % 3)) : 0));
  const rowLabels = range(12).map((i) => `gene ${'ABCDEFGHIJKL'[i]}`);
  const columnLabels = range(9).map((j) => `s${'abcdefghi'[j]}`);
  return { w, h, values: product(w, h), rowLabels, columnLabels };
})();

interface Table {
  values: (number | string)[][];
  rowLabels?: string[];
  columnLabels?: string[];
}

export function csv({ values, rowLabels, columnLabels }: Table, delimiter = ',') {
  const quote = (label: string) => `"${label.replaceAll('"', '""')}"`;
  const lines = values.map((row, i) => [...(rowLabels ? [quote(rowLabels[i])] : []), ...row]);
  if (columnLabels) lines.unshift([...(rowLabels ? ['name'] : []), ...columnLabels.map(quote)]);
  return lines.map((cells) => `${cells.join(delimiter)}\n`).join('');
}

export function npy(shape: number[], values: ArrayLike<number>) {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`.padEnd(117);
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}\n`, 'latin1'),
    new Uint8Array(Float64Array.from(values).buffer),
  ]);
}

export function noise(rows: number, columns: number) {
  return npy([rows, columns], Float64Array.from({ length: rows * columns }, randomNumbers(1)));
}

/** For labels without commas. */
export function readCsv(path: string) {
  const [header, ...lines] = readFileSync(path, 'utf8')
    .replace(/^\ufeff|"/g, '')
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return {
    columnLabels: header.slice(1),
    rowLabels: lines.map(([label]) => label),
    values: lines.map((cells) => cells.slice(1).map(Number)),
  };
}

export function readNpy(path: string) {
  const bytes = readFileSync(path);
  const start = 10 + bytes.readUInt16LE(8);
  const [, size, rows, columns] = /<f(\d).*\((\d+), (\d+)\)/.exec(bytes.toString('latin1', 10, start))!.map(Number);
  const read = (at: number) => (size === 8 ? bytes.readDoubleLE(at) : bytes.readFloatLE(at));
  return grid(rows, columns, (i, j) => read(start + size * (i * columns + j)));
}
