import type { Axis } from '../../analysis/types';
import { denseMatrix, forEachStored, valuesLike, type LabelledMatrix, type Matrix } from '../../matrix/matrix';

/** The matrix without some of its rows or columns. With nothing to leave out, it is not copied. */
export function leaveOut(data: LabelledMatrix, axis: Axis, positions: number[]): LabelledMatrix {
  if (positions.length === 0) return data;
  const rowPlaces = newPlaces(data.matrix.rows, axis === 'rows' ? positions : []);
  const columnPlaces = newPlaces(data.matrix.columns, axis === 'columns' ? positions : []);
  return {
    matrix: keepPlaced(data.matrix, rowPlaces, columnPlaces),
    rowLabels: data.rowLabels?.filter((_, row) => rowPlaces[row] >= 0) ?? null,
    columnLabels: data.columnLabels?.filter((_, column) => columnPlaces[column] >= 0) ?? null,
  };
}

/** Where each line ends up, or -1. */
function newPlaces(length: number, leftOut: number[]): Int32Array {
  const places = new Int32Array(length);
  for (const position of leftOut) places[position] = -1;
  let next = 0;
  return places.map((place) => (place < 0 ? -1 : next++));
}

function keepPlaced(matrix: Matrix, rowPlaces: Int32Array, columnPlaces: Int32Array): Matrix {
  const [rows, columns] = [rowPlaces, columnPlaces].map((places) => places.filter((place) => place >= 0).length);
  const forEachKept = (visit: (value: number, row: number, column: number) => void): void =>
    forEachStored(matrix, (value, row, column) => {
      if (rowPlaces[row] >= 0 && columnPlaces[column] >= 0) visit(value, rowPlaces[row], columnPlaces[column]);
    });

  if (matrix.kind === 'dense') {
    const values = valuesLike(matrix.values, rows * columns);
    forEachKept((value, row, column) => (values[row * columns + column] = value));
    return denseMatrix(rows, columns, values);
  }
  const rowStarts = new Int32Array(rows + 1);
  forEachKept((_, row) => rowStarts[row + 1]++);
  for (let row = 0; row < rows; row++) rowStarts[row + 1] += rowStarts[row];
  const values = valuesLike(matrix.values, rowStarts[rows]);
  const columnIndices = new Int32Array(values.length);
  let entry = 0;
  forEachKept((value, _, column) => {
    values[entry] = value;
    columnIndices[entry++] = column;
  });
  return { kind: 'sparse', rows, columns, rowStarts, columnIndices, values };
}
