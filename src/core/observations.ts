import type { Axis, ByAxis } from './axis';
import type { Matrix } from './matrix';
import { selectFrom } from './select';
import { transpose } from './transpose';

/**
 * A matrix with all that is known of its rows and columns. The two functions here are the only ways to reorder it, so
 * its parts cannot fall out of step. The matrix itself says which cells are missing.
 */
export interface Observations<M extends Matrix = Matrix> {
  matrix: M;
  /** Null where the file names none. */
  labels: ByAxis<string[] | null>;
}

/** The given rows or columns only, in the given order. If that is all of them as they stand, nothing is copied. */
export function select<M extends Matrix>(data: Observations<M>, axis: Axis, positions: number[]): Observations<M> {
  const { matrix, labels } = data;
  if (positions.length === matrix[axis] && positions.every((position, at) => position === at)) return data;
  const own = labels[axis];
  return {
    matrix: selectFrom(matrix, axis, positions),
    labels: { ...labels, [axis]: own && positions.map((position) => own[position]) },
  };
}

export function transposed<M extends Matrix>({ matrix, labels }: Observations<M>): Observations<M> {
  return { matrix: transpose(matrix), labels: { rows: labels.columns, columns: labels.rows } };
}
