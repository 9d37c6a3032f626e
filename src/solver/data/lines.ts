import { valuesLike, type Matrix, type Values } from '../../core/matrix';
import { summarize } from '../../core/summary';
import type { KernelContext } from '../../kernels/context';
import type { BySide } from '../sides';
import { PIECE, writeValues } from './values';

/** The addresses of compressed lines. `values` is 0 where only the places matter. */
export interface Lines {
  starts: number;
  indices: number;
  values: number;
}

type Selection = 'nonzero' | 'observed' | 'missing';

/** Lists the selected cells twice, by row and by column, so that both products read in order. */
export function packLines(
  space: KernelContext,
  matrix: Matrix,
  selection: Selection,
  unit: number,
): { lines: BySide<Lines>; squares: number } {
  const { nonzero, missing } = summarize(matrix);
  const count = { nonzero, missing, observed: matrix.rows * matrix.columns - missing }[selection];
  const allocate = (length: number): Lines => ({
    starts: space.allocate((length + 2) * 4),
    indices: space.arena.allocate(count * 4),
    values: selection === 'missing' ? 0 : space.arena.allocate(count * space.size),
  });
  const lines = { w: allocate(matrix.rows), h: allocate(matrix.columns) };
  const takesAll = selection !== 'missing' && count === matrix.values.length;
  let [squares, to] = [0, lines.w.values];
  const append = (piece: Values): void => {
    if (selection === 'missing' || piece.length === 0) return;
    squares += writeValues(space, piece, unit, to);
    to += piece.length * space.size;
  };
  const rows = {
    starts: space.integers(lines.w.starts, matrix.rows + 1),
    indices: space.integers(lines.w.indices, count),
    append,
  };
  if (takesAll) copyRows(matrix, rows);
  else selectRows(matrix, selection, rows);
  transposeLines(space, lines, matrix, count);
  return { lines, squares };
}

/** Where compressed rows go. Values are appended a whole piece at a time, but for the last. */
interface Rows {
  starts: Int32Array;
  indices: Int32Array;
  append: (piece: Values) => void;
}

function copyRows(matrix: Matrix, { starts, indices, append }: Rows): void {
  const { rows, columns, values } = matrix;
  if (matrix.kind === 'sparse') {
    starts.set(matrix.rowStarts);
    indices.set(matrix.columnIndices.subarray(0, values.length));
  } else {
    for (let row = 0; row <= rows; row++) starts[row] = row * columns;
    for (let column = 0; column < columns; column++) indices[column] = column;
    for (let filled = columns; filled < values.length; filled *= 2) indices.copyWithin(filled, 0, filled);
  }
  for (let first = 0; first < values.length; first += PIECE) append(values.subarray(first, first + PIECE));
}

function selectRows(matrix: Matrix, selection: Selection, { starts, indices, append }: Rows): void {
  const { rows, columns, values } = matrix;
  const piece = valuesLike(values, PIECE);
  const sparse = matrix.kind === 'sparse' ? matrix : undefined;
  const wantsMissing = selection === 'missing';
  const skipsZeros = selection === 'nonzero';
  let listed = 0;
  for (let row = 0, index = 0; row < rows; row++) {
    for (const first = index, end = sparse ? sparse.rowStarts[row + 1] : index + columns; index < end; index++) {
      const value = values[index];
      if (Number.isNaN(value) !== wantsMissing || (skipsZeros && value === 0)) continue;
      indices[listed] = sparse ? sparse.columnIndices[index] : index - first;
      piece[listed++ % PIECE] = value;
      if (listed % PIECE === 0) append(piece);
    }
    starts[row + 1] = listed;
  }
  append(piece.subarray(0, listed % PIECE));
}

/** A counting sort. Each column's cursor sits where its end belongs, so the cursors finish as the starts. */
function transposeLines(space: KernelContext, { w, h }: BySide<Lines>, { rows, columns }: Matrix, count: number): void {
  const cursors = h.starts + 4;
  for (let first = 0; first < count; first += PIECE) {
    space.run('countIndices', 1, w.indices, first, Math.min(count, first + PIECE), cursors);
  }
  space.call('startsFromCounts', 1, cursors, columns);
  const together = Math.ceil((rows * PIECE) / Math.max(1, count));
  for (let first = 0; first < rows; first += together) {
    const end = Math.min(rows, first + together);
    space.run('scatterLines', 1, w.starts, w.indices, w.values, first, end, cursors, h.indices, h.values);
  }
}

export function lineLengths(space: KernelContext, lines: Lines, length: number): Int32Array {
  const starts = space.integers(lines.starts, length + 1);
  const lengths = new Int32Array(length);
  for (let line = 0; line < length; line++) lengths[line] = starts[line + 1] - starts[line];
  return lengths;
}
