import { denseMatrix, type Matrix, type SparseMatrix } from './matrix';

/** The parts, which are all dense or all sparse, one below the other. It is in single precision, to halve its memory. */
export function stackRows(parts: Matrix[]): Matrix {
  const rows = parts.reduce((sum, part) => sum + part.rows, 0);
  const values = new Float32Array(parts.reduce((sum, part) => sum + part.values.length, 0));
  let filled = 0;
  for (const part of parts) {
    values.set(part.values, filled);
    filled += part.values.length;
  }
  const [first] = parts;
  if (first.kind === 'dense') return denseMatrix(rows, first.columns, values);

  const [rowStarts, columnIndices] = [new Int32Array(rows + 1), new Int32Array(values.length)];
  let row = 0;
  for (const part of parts as SparseMatrix[]) {
    const entries = rowStarts[row];
    columnIndices.set(part.columnIndices.subarray(0, part.values.length), entries);
    for (let own = 1; own <= part.rows; own++) rowStarts[++row] = entries + part.rowStarts[own];
  }
  return { ...first, rows, rowStarts, columnIndices, values };
}

/** The same matrix in single precision. */
export function inSingle(matrix: Matrix): Matrix {
  return matrix.values instanceof Float32Array ? matrix : { ...matrix, values: new Float32Array(matrix.values) };
}
