import { otherAxis, type Axis } from './axis';
import { columnIndicesOf, hasImplicitGaps, rowStart, type Matrix, type Values } from './matrix';

/** What a cell adds to a total: v, v², |v|, max(v, 0), 1 if it is not zero, or 1 if it is missing. */
type Term = 'values' | 'squares' | 'sizes' | 'positives' | 'nonzeros' | 'gaps';

/** For each row or column, the sum of a term over its stored cells, each multiplied by `scale` first. */
export function axisTotals(matrix: Matrix, axis: Axis, term: Term, scale: number = 1): Float64Array {
  const totals = new Float64Array(matrix[axis]);
  const indices = columnIndicesOf(matrix);
  for (let row = 0; row < matrix.rows; row++) {
    const first = rowStart(matrix, row);
    const end = rowStart(matrix, row + 1);
    if (axis === 'rows') totals[row] = rowTotal(matrix.values, first, end, term, scale);
    else addToColumns(matrix.values, first, end, term, scale, indices, totals);
  }
  return totals;
}

/** For each row or column, how many of its cells are not missing. */
export function observedCounts(matrix: Matrix, axis: Axis): Float64Array {
  const gaps = axisTotals(matrix, axis, 'gaps');
  if (matrix.kind === 'dense' || !hasImplicitGaps(matrix)) return gaps.map((count) => matrix[otherAxis(axis)] - count);
  const { rowStarts, columnIndices, values } = matrix;
  if (axis === 'rows') return gaps.map((count, row) => rowStarts[row + 1] - rowStarts[row] - count);
  const counts = gaps.map((count) => 0 - count);
  for (let entry = 0; entry < values.length; entry++) counts[columnIndices[entry]]++;
  return counts;
}

function termOf(value: number, term: Term): number {
  if (Number.isNaN(value)) return term === 'gaps' ? 1 : 0;
  if (term === 'values') return value;
  if (term === 'squares') return value * value;
  if (term === 'gaps') return 0;
  if (term === 'sizes') return Math.abs(value);
  return term === 'positives' ? Math.max(value, 0) : Number(value !== 0);
}

function rowTotal(values: Values, first: number, end: number, term: Term, scale: number): number {
  let total = 0;
  if (term === 'values') {
    // A plain sum is the commonest, and is right unless it meets a gap.
    for (let at = first; at < end; at++) total += values[at] * scale;
    if (!Number.isNaN(total)) return total;
    total = 0;
  }
  for (let at = first; at < end; at++) total += termOf(values[at] * scale, term);
  return total;
}

function addToColumns(
  values: Values,
  first: number,
  end: number,
  term: Term,
  scale: number,
  indices: Int32Array | undefined,
  totals: Float64Array,
): void {
  for (let at = first; at < end; at++) totals[indices ? indices[at] : at - first] += termOf(values[at] * scale, term);
}
