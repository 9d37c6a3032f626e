import type { Matrix } from './matrix';

/** A matrix that stays on disk, and is read a stretch of rows at a time. */
export interface RowBlocks {
  rows: number;
  columns: number;
  /** How many values the file holds: every cell, or the entries of a sparse matrix. */
  stored: number;
  /** The rows from `first` up to, but not including, `end`. */
  read(first: number, end: number): Promise<Matrix>;
}
