import { otherAxis, type Axis } from '../core/axis';
import { observedCounts } from '../core/axis-totals';
import { forEachStored, type Matrix } from '../core/matrix';
import { summarize } from '../core/summary';

/** Sums over the observed cells of each row, or of each column. They are all that a transform learns from. */
export interface Moments {
  /** The length of the other axis. */
  length: number;
  min: number;
  observed: Float64Array;
  positives: Float64Array;
  sums: Float64Array;
  squares: Float64Array;
}

export function momentsAlong(matrix: Matrix, axis: Axis): Moments {
  const [positives, sums, squares] = [0, 0, 0].map(() => new Float64Array(matrix[axis]));
  const byRow = axis === 'rows';
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) return;
    const at = byRow ? row : column;
    positives[at] += +(value > 0);
    sums[at] += value;
    squares[at] += value * value;
  });
  return {
    length: matrix[otherAxis(axis)],
    min: summarize(matrix).min,
    observed: observedCounts(matrix, axis),
    positives,
    sums,
    squares,
  };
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
