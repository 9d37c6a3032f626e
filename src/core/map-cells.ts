import type { Axis } from './axis';
import { columnIndicesOf, forEachStored, rowStart, valuesLike, type Matrix, type Values } from './matrix';

/** Past this many values a changed copy is kept in single precision, to halve its memory. */
const MOST_DOUBLES = 20_000_000;

/** A copy with each stored value changed. A sparse matrix keeps its pattern, so `change` should keep zeros. */
export function mapCells(matrix: Matrix, change: (value: number, row: number, column: number) => number): Matrix {
  const values = roomForCopy(matrix.values);
  forEachStored(matrix, (value, row, column, index) => {
    values[index] = change(value, row, column);
  });
  return { ...matrix, values };
}

/** A copy with each row, or each column, multiplied by its own number. */
export function scaleAlong(matrix: Matrix, axis: Axis, scales: ArrayLike<number>): Matrix {
  if (scales.length !== matrix[axis])
    throw new Error(`${scales.length} scales were given for ${matrix[axis]} ${axis}.`);
  const [values, each, indices] = [roomForCopy(matrix.values), new Float64Array(scales), columnIndicesOf(matrix)];
  for (let row = 0; row < matrix.rows; row++) {
    const first = rowStart(matrix, row);
    const end = rowStart(matrix, row + 1);
    if (axis === 'rows') scaleRow(matrix.values, first, end, each[row], values);
    else scaleByColumn(matrix.values, first, end, indices, each, values);
  }
  return { ...matrix, values };
}

function roomForCopy(values: Values): Values {
  return values.length > MOST_DOUBLES ? valuesLike(values, values.length) : new Float64Array(values.length);
}

function scaleRow(from: Values, first: number, end: number, scale: number, to: Values): void {
  for (let at = first; at < end; at++) to[at] = from[at] * scale;
}

function scaleByColumn(
  from: Values,
  first: number,
  end: number,
  indices: Int32Array | undefined,
  scales: Float64Array,
  to: Values,
): void {
  for (let at = first; at < end; at++) to[at] = from[at] * scales[indices ? indices[at] : at - first];
}
