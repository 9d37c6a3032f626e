import type { Axis } from './axis';
import { forEachStored, valuesLike, type Matrix, type Values } from './matrix';

/** Past this many values a changed copy is kept in single precision, to halve its memory. */
const MOST_DOUBLES = 20_000_000;

/** A copy with each stored value changed. A sparse matrix keeps its pattern, so `change` should keep zeros. */
export function mapCells(matrix: Matrix, change: (value: number, row: number, column: number) => number): Matrix {
  const { length } = matrix.values;
  const values: Values = length > MOST_DOUBLES ? valuesLike(matrix.values, length) : new Float64Array(length);
  forEachStored(matrix, (value, row, column, index) => {
    values[index] = change(value, row, column);
  });
  return { ...matrix, values };
}

/** A copy with each row, or each column, multiplied by its own number. */
export function scaleAlong(matrix: Matrix, axis: Axis, scales: ArrayLike<number>): Matrix {
  if (scales.length !== matrix[axis])
    throw new Error(`${scales.length} scales were given for ${matrix[axis]} ${axis}.`);
  return mapCells(matrix, (value, row, column) => value * scales[axis === 'rows' ? row : column]);
}
