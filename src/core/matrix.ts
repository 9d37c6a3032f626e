/** Single precision is used only where it holds every value exactly. NaN marks a missing cell. */
export type Values = Float32Array | Float64Array;

export interface DenseMatrix {
  kind: 'dense';
  rows: number;
  columns: number;
  /** Row by row. */
  values: Values;
}

/** Compressed sparse rows. Columns ascend within a row and do not repeat. */
export interface SparseMatrix {
  kind: 'sparse';
  rows: number;
  columns: number;
  /** Row i is the entries from rowStarts[i] up to rowStarts[i + 1]. */
  rowStarts: Int32Array;
  columnIndices: Int32Array;
  values: Values;
  /** What a cell without an entry is. Zero if not given. */
  absent?: 'zero' | 'missing';
}

/** Never changed once made: summaries and the solver's packed copy are cached by identity. */
export type Matrix = DenseMatrix | SparseMatrix;

export const LIMITS = { denseCells: 250_000_000, nonzeros: 100_000_000, side: 50_000_000, rank: 256 } as const;

export function denseMatrix(
  rows: number,
  columns: number,
  values: Values = new Float64Array(rows * columns),
): DenseMatrix {
  return { kind: 'dense', rows, columns, values };
}

export function valuesLike(values: Values, length: number): Values {
  return values instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
}

/** The value of a cell that is not stored: 0, or NaN where it is missing. */
function absentValue(matrix: Matrix): number {
  return hasImplicitGaps(matrix) ? NaN : 0;
}

/** Whether the cells that are not stored are missing. */
export function hasImplicitGaps(matrix: Matrix): boolean {
  return matrix.kind === 'sparse' && matrix.absent === 'missing';
}

export function cellAt(matrix: Matrix, row: number, column: number): number {
  if (matrix.kind === 'dense') return matrix.values[row * matrix.columns + column];
  let low = matrix.rowStarts[row];
  let high = matrix.rowStarts[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (matrix.columnIndices[middle] === column) return matrix.values[middle];
    if (matrix.columnIndices[middle] < column) low = middle + 1;
    else high = middle;
  }
  return absentValue(matrix);
}

/** Where a row's values begin, which is where those of the row before end. */
export function rowStart(matrix: Matrix, row: number): number {
  return matrix.kind === 'sparse' ? matrix.rowStarts[row] : row * matrix.columns;
}

/** The column of each stored value, if the matrix is sparse. */
export function columnIndicesOf(matrix: Matrix): Int32Array | undefined {
  return matrix.kind === 'sparse' ? matrix.columnIndices : undefined;
}

/**
 * Visits every cell of a dense matrix, or every entry of a sparse one, row by row. `index` is into `values`. A call for
 * each takes several times as long as a plain loop, so passes that large matrices go through have their own.
 */
export function forEachStored(
  matrix: Matrix,
  visit: (value: number, row: number, column: number, index: number) => void,
): void {
  const { rows, columns, values } = matrix;
  for (let row = 0, index = 0; row < rows; row++) {
    if (matrix.kind === 'dense') {
      for (let column = 0; column < columns; column++, index++) visit(values[index], row, column, index);
    } else {
      for (const end = matrix.rowStarts[row + 1]; index < end; index++) {
        visit(values[index], row, matrix.columnIndices[index], index);
      }
    }
  }
}
