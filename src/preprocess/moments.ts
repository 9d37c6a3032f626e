import type { Axis } from '../core/axis';
import { axisTotals, observedCounts } from '../core/axis-totals';
import type { Matrix } from '../core/matrix';

/** Of each row or column, over its observed cells. The variance divides by n − 1. */
export function meansAndVariances(matrix: Matrix, axis: Axis): { means: Float64Array; variances: Float64Array } {
  const counts = observedCounts(matrix, axis);
  const means = axisTotals(matrix, axis, (value) => value).map((sum, at) => sum / (counts[at] || 1));
  const variances = axisTotals(matrix, axis, (value) => value * value).map((squares, at) => {
    const spread = squares - counts[at] * means[at] ** 2;
    // What is left of a constant after cancelling is rounding.
    return spread > 1e-12 * squares ? spread / (counts[at] - 1) : 0;
  });
  return { means, variances };
}
