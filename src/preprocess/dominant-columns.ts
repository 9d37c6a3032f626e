import { axisTotals } from '../core/axis-totals';
import type { Matrix } from '../core/matrix';
import type { Observations } from '../core/observations';

/** Columns dominate when at most this many, and this share of all, hold this share of the squared norm. */
const DOMINANT = { most: 5, shareOfColumns: 0.4, shareOfNorm: 0.9 };

const dominantByMatrix = new WeakMap<Matrix, number[]>();

/** The few columns that hold nearly all of the squared norm, the largest first; none if it is spread out. */
export function dominantColumns(matrix: Matrix): number[] {
  const dominant = dominantByMatrix.get(matrix) ?? findDominant(matrix);
  dominantByMatrix.set(matrix, dominant);
  return dominant;
}

function findDominant(matrix: Matrix): number[] {
  const squares = axisTotals(matrix, 'columns', 'squares');
  const total = squares.reduce((sum, square) => sum + square, 0);
  const dominant: number[] = [];
  for (let held = 0; dominant.length + 1 <= Math.min(DOMINANT.most, DOMINANT.shareOfColumns * matrix.columns);) {
    const column = squares.reduce((best, square, at) => (square > squares[best] ? at : best), 0);
    dominant.push(column);
    held += squares[column];
    squares[column] = 0;
    if (held > DOMINANT.shareOfNorm * total) return dominant;
  }
  return [];
}

export function notesOnDominance({ matrix, labels }: Observations): string[] {
  const names = dominantColumns(matrix).map((column) => labels.columns?.[column] ?? `column ${column + 1}`);
  if (names.length === 0) return [];
  return [
    `Over ${100 * DOMINANT.shareOfNorm}% of the squared norm is in ${names.join(', ')}, so the fit will mostly follow ` +
      `${names.length > 1 ? 'these columns' : 'that column'}. To weigh all columns alike, use --scale columns.`,
  ];
}
