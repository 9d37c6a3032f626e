import { otherAxis, type Axis } from './axis';
import { forEachStored, hasImplicitGaps, type Matrix } from './matrix';

/** For each row or column, the sum of `term` over its stored cells that are not missing. */
export function axisTotals(matrix: Matrix, axis: Axis, term: (value: number) => number): Float64Array {
  const totals = new Float64Array(matrix[axis]);
  const byRow = axis === 'rows';
  forEachStored(matrix, (value, row, column) => {
    if (!Number.isNaN(value)) totals[byRow ? row : column] += term(value);
  });
  return totals;
}

/** For each row or column, how many of its cells are not missing. */
export function observedCounts(matrix: Matrix, axis: Axis): Float64Array {
  if (hasImplicitGaps(matrix)) return axisTotals(matrix, axis, () => 1);
  const counts = new Float64Array(matrix[axis]).fill(matrix[otherAxis(axis)]);
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) counts[axis === 'rows' ? row : column]--;
  });
  return counts;
}
