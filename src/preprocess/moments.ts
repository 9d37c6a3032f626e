import { otherAxis, type Axis } from '../core/axis';
import { columnIndicesOf, hasImplicitGaps, rowStart, type Matrix } from '../core/matrix';

/** Sums over the observed cells of each row, or of each column. They are all that a transform learns from. */
export interface Moments {
  /** The length of the other axis. */
  length: number;
  /** Of all observed cells. Infinite if there are none. */
  min: number;
  observed: Float64Array;
  positives: Float64Array;
  sums: Float64Array;
  squares: Float64Array;
}

export function momentsAlong(matrix: Matrix, axis: Axis): Moments {
  const length = matrix[otherAxis(axis)];
  const [observed, positives, sums, squares] = [0, 0, 0, 0].map(() => new Float64Array(matrix[axis]));
  const moments = { length, min: Infinity, observed, positives, sums, squares };
  const hasZerosLeftOut = matrix.values.length < matrix.rows * matrix.columns && !hasImplicitGaps(matrix);
  if (hasZerosLeftOut) moments.min = 0;
  if (!hasImplicitGaps(matrix)) observed.fill(length);
  for (let row = 0; row < matrix.rows; row++) addRow(moments, matrix, row, axis === 'rows');
  return moments;
}

function addRow(moments: Moments, matrix: Matrix, row: number, byRow: boolean): void {
  const { observed, positives, sums, squares } = moments;
  const { values } = matrix;
  const indices = columnIndicesOf(matrix);
  const countsUp = hasImplicitGaps(matrix);
  let { min } = moments;
  for (let first = rowStart(matrix, row), end = rowStart(matrix, row + 1), index = first; index < end; index++) {
    const value = values[index];
    const at = byRow ? row : indices ? indices[index] : index - first;
    if (Number.isNaN(value)) {
      if (!countsUp) observed[at]--;
      continue;
    }
    if (countsUp) observed[at]++;
    if (value < min) min = value;
    positives[at] += +(value > 0);
    sums[at] += value;
    squares[at] += value * value;
  }
  moments.min = min;
}

/** The moments of the columns of two blocks of rows together. */
export function addMoments(a: Moments, b: Moments): Moments {
  const add = (field: 'observed' | 'positives' | 'sums' | 'squares'): Float64Array =>
    a[field].map((sum, at) => sum + b[field][at]);
  return {
    length: a.length + b.length,
    min: Math.min(a.min, b.min),
    observed: add('observed'),
    positives: add('positives'),
    sums: add('sums'),
    squares: add('squares'),
  };
}

/** The variance divides by n − 1. */
export function spreadOf({ observed, sums, squares }: Moments): { means: Float64Array; variances: Float64Array } {
  const means = sums.map((sum, at) => sum / (observed[at] || 1));
  const variances = squares.map((sum, at) => {
    const spread = sum - observed[at] * means[at] ** 2;
    // What is left of a constant after cancelling is rounding.
    return spread > 1e-12 * sum ? spread / (observed[at] - 1) : 0;
  });
  return { means, variances };
}

export function meansAndVariances(matrix: Matrix, axis: Axis): ReturnType<typeof spreadOf> {
  return spreadOf(momentsAlong(matrix, axis));
}
