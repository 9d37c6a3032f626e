import type { Axis } from './axis';
import { denseMatrix, valuesLike, type DenseMatrix, type Matrix, type SparseMatrix } from './matrix';
import { transpose } from './transpose';

/** A shorter row is copied in less time than it takes to make a view of it. */
const LONG_ROW = 64;

/** A copy with the given rows or columns only, in the given order. A position may repeat. */
export function selectFrom<M extends Matrix>(matrix: M, axis: Axis, positions: ArrayLike<number>): M {
  if (matrix.kind === 'dense') return (axis === 'rows' ? denseRows : denseColumns)(matrix, positions) as M;
  if (axis === 'rows') return sparseRows(matrix, positions) as M;
  if (ascends(positions)) return sparseColumns(matrix, positions) as M;
  return transpose(sparseRows(transpose<SparseMatrix>(matrix), positions)) as M;
}

/** The positions below `length` that are not in `leftOut`, in order. */
export function allBut(length: number, leftOut: Iterable<number>): number[] {
  const gone = new Set(leftOut);
  return Array.from({ length }, (_, position) => position).filter((position) => !gone.has(position));
}

function ascends(positions: ArrayLike<number>): boolean {
  for (let at = 1; at < positions.length; at++) if (positions[at] <= positions[at - 1]) return false;
  return true;
}

function denseRows({ columns, values }: DenseMatrix, rows: ArrayLike<number>): DenseMatrix {
  const kept = valuesLike(values, rows.length * columns);
  for (let at = 0; at < rows.length; at++) {
    const first = rows[at] * columns;
    if (columns >= LONG_ROW) kept.set(values.subarray(first, first + columns), at * columns);
    else for (let column = 0; column < columns; column++) kept[at * columns + column] = values[first + column];
  }
  return denseMatrix(rows.length, columns, kept);
}

function denseColumns({ rows, columns: width, values }: DenseMatrix, columns: ArrayLike<number>): DenseMatrix {
  const kept = valuesLike(values, rows * columns.length);
  for (let row = 0, index = 0; row < rows; row++) {
    for (let at = 0; at < columns.length; at++) kept[index++] = values[row * width + columns[at]];
  }
  return denseMatrix(rows, columns.length, kept);
}

function sparseRows(matrix: SparseMatrix, rows: ArrayLike<number>): SparseMatrix {
  const from = matrix.rowStarts;
  const rowStarts = new Int32Array(rows.length + 1);
  for (let at = 0; at < rows.length; at++) rowStarts[at + 1] = rowStarts[at] + from[rows[at] + 1] - from[rows[at]];
  const values = valuesLike(matrix.values, rowStarts[rows.length]);
  const columnIndices = new Int32Array(values.length);
  for (let at = 0; at < rows.length; at++) {
    const [first, end] = [from[rows[at]], from[rows[at] + 1]];
    values.set(matrix.values.subarray(first, end), rowStarts[at]);
    columnIndices.set(matrix.columnIndices.subarray(first, end), rowStarts[at]);
  }
  return { ...matrix, rows: rows.length, rowStarts, columnIndices, values };
}

/** `columns` ascend, so the entries of a row stay in order. */
function sparseColumns(matrix: SparseMatrix, columns: ArrayLike<number>): SparseMatrix {
  const newColumn = new Int32Array(matrix.columns).fill(-1);
  for (let at = 0; at < columns.length; at++) newColumn[columns[at]] = at;
  const rowStarts = new Int32Array(matrix.rows + 1);
  const { rowStarts: from, columnIndices: indices } = matrix;
  for (let row = 0; row < matrix.rows; row++) {
    rowStarts[row + 1] = rowStarts[row] + countKept(indices, from[row], from[row + 1], newColumn);
  }
  const values = valuesLike(matrix.values, rowStarts[matrix.rows]);
  const kept = { ...matrix, columns: columns.length, rowStarts, columnIndices: new Int32Array(values.length), values };
  for (let row = 0; row < matrix.rows; row++) copyKept(matrix, row, newColumn, kept);
  return kept;
}

function countKept(indices: Int32Array, first: number, end: number, newColumn: Int32Array): number {
  let count = end - first;
  for (let entry = first; entry < end; entry++) count += newColumn[indices[entry]] >> 31;
  return count;
}

/** A test of each entry could not be predicted. So all are written, and the next overwrites one that is not kept. */
function copyKept(from: SparseMatrix, row: number, newColumn: Int32Array, to: SparseMatrix): void {
  const { columnIndices, values } = to;
  const end = to.rowStarts[row + 1];
  for (let entry = from.rowStarts[row], kept = to.rowStarts[row]; kept < end; entry++) {
    const column = newColumn[from.columnIndices[entry]];
    columnIndices[kept] = column;
    values[kept] = from.values[entry];
    kept += 1 + (column >> 31);
  }
}
