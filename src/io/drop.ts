import { InputError } from '../core/errors';
import { denseMatrix, type DenseMatrix, type LabelledMatrix, type SparseMatrix } from '../core/matrix';

/** Closes the gaps in place, so the matrix given must be one that nobody else holds. */
export function drop(labelled: LabelledMatrix, rows: Set<number>, columns: Set<number>): LabelledMatrix {
  if (rows.size === 0 && columns.size === 0) return labelled;
  const { matrix, rowLabels, columnLabels } = labelled;
  if (rows.size === matrix.rows || columns.size === matrix.columns) {
    throw new InputError(`Every ${rows.size === matrix.rows ? 'row' : 'column'} is left out. Keep at least one.`);
  }
  const newColumn = new Int32Array(matrix.columns);
  for (let column = 0, kept = 0; column < matrix.columns; column++)
    newColumn[column] = columns.has(column) ? -1 : kept++;
  const width = matrix.columns - columns.size;
  return {
    matrix:
      matrix.kind === 'dense' ? dropDense(matrix, rows, newColumn, width) : dropSparse(matrix, rows, newColumn, width),
    rowLabels: rowLabels?.filter((_, row) => !rows.has(row)) ?? null,
    columnLabels: columnLabels?.filter((_, column) => !columns.has(column)) ?? null,
  };
}

function dropDense(
  { rows, columns, values }: DenseMatrix,
  gone: Set<number>,
  newColumn: Int32Array,
  width: number,
): DenseMatrix {
  let kept = 0;
  for (let row = 0; row < rows; row++) {
    if (gone.has(row)) continue;
    for (let column = 0; column < columns; column++) {
      if (newColumn[column] >= 0) values[kept++] = values[row * columns + column];
    }
  }
  return denseMatrix(rows - gone.size, width, values.subarray(0, kept));
}

function dropSparse(matrix: SparseMatrix, gone: Set<number>, newColumn: Int32Array, columns: number): SparseMatrix {
  const { columnIndices, values } = matrix;
  const rowStarts = new Int32Array(matrix.rows - gone.size + 1);
  let rows = 0;
  let kept = 0;
  for (let row = 0; row < matrix.rows; row++) {
    if (gone.has(row)) continue;
    for (let entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
      const column = newColumn[columnIndices[entry]];
      if (column < 0) continue;
      columnIndices[kept] = column;
      values[kept++] = values[entry];
    }
    rowStarts[++rows] = kept;
  }
  return {
    kind: 'sparse',
    rows,
    columns,
    rowStarts,
    columnIndices: columnIndices.subarray(0, kept),
    values: values.subarray(0, kept),
  };
}
