import { join } from 'node:path';
import type { ReadOptions } from '../../src/contract/reading';
import { cellAt, type Matrix } from '../../src/core/matrix';
import { readMatrix } from '../../src/io/read';

/** What make-fixtures.py and make-fixtures.R put in every file. */
export const V = [
  [1, 0, 2, 0],
  [0, 3, 0, 4],
  [5, 6, 0, 7],
];
export const CELLS = ['c1', 'c2', 'cé'];

export const fixture = (name: string) => join(__dirname, 'fixtures', name);

export const read = (name: string, options: ReadOptions = {}) => readMatrix({ path: fixture(name) }, options);

export const cellsOf = (matrix: Matrix) =>
  Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, column) => cellAt(matrix, row, column)),
  );
