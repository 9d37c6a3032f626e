import { annotationAt, type Annotation } from './annotation';
import type { Axis, ByAxis } from './axis';
import type { DenseMatrix, Matrix } from './matrix';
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
  annotations?: ByAxis<Annotation[]>;
  /** How much each cell counts: 1/uncertainty². All count alike if absent. */
  weights?: DenseMatrix;
}

/** The given rows or columns only, in the given order. If that is all of them as they stand, nothing is copied. */
export function select<M extends Matrix>(data: Observations<M>, axis: Axis, positions: number[]): Observations<M> {
  const { matrix, labels, annotations, weights } = data;
  if (positions.length === matrix[axis] && positions.every((position, at) => position === at)) return data;
  const own = labels[axis];
  return {
    matrix: selectFrom(matrix, axis, positions),
    labels: { ...labels, [axis]: own && positions.map((position) => own[position]) },
    ...(annotations && {
      annotations: { ...annotations, [axis]: annotations[axis].map((each) => annotationAt(each, positions)) },
    }),
    ...(weights && { weights: selectFrom(weights, axis, positions) }),
  };
}

export function transposed<M extends Matrix>({
  matrix,
  labels,
  annotations,
  weights,
}: Observations<M>): Observations<M> {
  return {
    matrix: transpose(matrix),
    labels: swapped(labels),
    ...(annotations && { annotations: swapped(annotations) }),
    ...(weights && { weights: transpose(weights) }),
  };
}

function swapped<Value>({ rows, columns }: ByAxis<Value>): ByAxis<Value> {
  return { rows: columns, columns: rows };
}
