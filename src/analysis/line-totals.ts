import { forEachStored, type Matrix } from '../matrix/matrix';
import type { Axis } from './types';

/** For each row or column, the sum of `term` over its stored cells that are not missing. */
export function lineTotals(matrix: Matrix, axis: Axis, term: (value: number) => number): Float64Array {
  const totals = new Float64Array(matrix[axis]);
  const byRow = axis === 'rows';
  forEachStored(matrix, (value, row, column) => {
    if (!Number.isNaN(value)) totals[byRow ? row : column] += term(value);
  });
  return totals;
}

export function otherAxis(axis: Axis): Axis {
  return axis === 'rows' ? 'columns' : 'rows';
}

/** For each row or column, how many of its cells are not missing. */
export function observedPerLine(matrix: Matrix, axis: Axis): Float64Array {
  const counts = new Float64Array(matrix[axis]).fill(matrix[otherAxis(axis)]);
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) counts[axis === 'rows' ? row : column]--;
  });
  return counts;
}
