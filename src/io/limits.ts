import { InputError, TooLarge } from '../core/errors';
import { LIMITS } from '../core/matrix';
import { digits } from '../core/wording';

export function checkDenseSize(rows: number, columns: number, { soFar = false } = {}): void {
  if (rows * columns > LIMITS.denseCells) {
    throw new TooLarge(
      `The matrix is too large: ${digits(rows)} × ${digits(columns)}${soFar ? ' so far' : ''} is over the limit of ` +
        `${digits(LIMITS.denseCells)} cells. Use a part of it or, if it is mostly zeros, save it as a sparse .mtx or .npz file.`,
    );
  }
  checkSides(rows, columns);
}

export function checkSparseSize(rows: number, columns: number, entries: number): void {
  if (entries > LIMITS.nonzeros) {
    throw new TooLarge(
      `The matrix is too large: ${digits(entries)} entries are over the limit of ${digits(LIMITS.nonzeros)}. Use a part of it.`,
    );
  }
  checkSides(rows, columns);
}

function checkSides(rows: number, columns: number): void {
  const shape = `${digits(rows)} × ${digits(columns)}`;
  if (rows === 0 || columns === 0) {
    throw new InputError(`The matrix is empty: its shape is ${shape}. Save it again with its data.`);
  }
  // Each row and column takes the solver some 100 bytes even at rank 1, however few entries there are.
  if (rows + columns > LIMITS.side) {
    throw new InputError(
      `The matrix is too large: ${shape} is over the limit of ${digits(LIMITS.side)} rows and columns together. Use a part of it or, if most are empty, number the others from 1 without gaps.`,
    );
  }
}

export function truncated(detail: string): InputError {
  return new InputError(`The file is truncated: ${detail}. Save, copy or download it again.`);
}
