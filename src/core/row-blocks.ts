import type { Matrix } from './matrix';
import { throwIfCancelled, type Monitor } from './monitor';

/** A matrix that stays on disk, and is read a stretch of rows at a time. */
export interface RowBlocks {
  rows: number;
  columns: number;
  /** How many values the file holds: every cell, or the entries of a sparse matrix. */
  stored: number;
  /** About how many values to read at once. */
  valuesPerBlock?: number;
  /** The rows from `first` up to, but not including, `end`. */
  read(first: number, end: number): Promise<Matrix>;
}

/** Some 8 MB at a time. The copies that preparing makes of a larger block would each be fresh memory, which is slow to touch. */
const VALUES_PER_BLOCK = 1e6;

/** One pass over the matrix. Each block is visited with the position of its first row. */
export async function forEachBlock(
  blocks: RowBlocks,
  monitor: Monitor,
  visit: (block: Matrix, first: number) => void,
): Promise<void> {
  const { rows, stored, valuesPerBlock = VALUES_PER_BLOCK } = blocks;
  const together = Math.ceil((rows * valuesPerBlock) / Math.max(stored, rows));
  for (let first = 0; first < rows; first += together) {
    throwIfCancelled(monitor);
    monitor.onProgress?.(first / rows);
    visit(await blocks.read(first, Math.min(rows, first + together)), first);
  }
}
