import { denseMatrix, valuesLike, type DenseMatrix, type Matrix, type SparseMatrix } from './matrix';

/** Rows moved together, so that both the reads and the writes stay in cache. */
const BAND = 32;

export function transpose<M extends Matrix>(matrix: M): M {
  return (matrix.kind === 'dense' ? transposeDense(matrix) : transposeSparse(matrix)) as M;
}

function transposeDense({ rows, columns, values }: DenseMatrix): DenseMatrix {
  const turned = valuesLike(values, values.length);
  for (let first = 0; first < rows; first += BAND) {
    const end = Math.min(rows, first + BAND);
    for (let column = 0; column < columns; column++) {
      for (let row = first; row < end; row++) turned[column * rows + row] = values[row * columns + column];
    }
  }
  return denseMatrix(columns, rows, turned);
}

function transposeSparse(matrix: SparseMatrix): SparseMatrix {
  const { rows, columns, rowStarts, columnIndices, values } = matrix;
  const starts = new Int32Array(columns + 1);
  for (let entry = 0; entry < values.length; entry++) starts[columnIndices[entry] + 1]++;
  for (let column = 0; column < columns; column++) starts[column + 1] += starts[column];
  const next = starts.slice(0, columns);
  const indices = new Int32Array(values.length);
  const turned = valuesLike(values, values.length);
  for (let row = 0; row < rows; row++) {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const place = next[columnIndices[entry]]++;
      indices[place] = row;
      turned[place] = values[entry];
    }
  }
  return { ...matrix, rows: columns, columns: rows, rowStarts: starts, columnIndices: indices, values: turned };
}
