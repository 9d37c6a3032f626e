import { valuesLike, type Matrix, type SparseMatrix, type Values } from '../../core/matrix';
import { summarize } from '../../core/summary';
import type { KernelContext } from '../../kernels/context';
import { NULL, offset, type Integers, type Reals } from '../../kernels/pointers';
import type { BySide } from '../sides';
import { findInPlace } from './in-place';
import { PIECE, writeValues } from './values';

/** Compressed sparse rows: of V for the side of W, and of Vᵀ for the side of H. */
export interface CompressedMatrix {
  /** Row i is the entries from starts[i] up to starts[i + 1]. */
  starts: Integers;
  indices: Integers;
  /** Null where only the places matter. */
  values: Reals;
  /** What the values have yet to be multiplied by. It is not 1 if they are the matrix's own. */
  scale: number;
}

/** Transposing goes by bands of columns, each with at least so many, and with enough of a row to repay finding it. */
const BAND = { columns: 256, entriesOfRow: 48 };

type Selection = 'nonzero' | 'observed' | 'missing';

/** Lists the selected cells twice, by row and by column, so that both products read in order. */
export function packCompressed(
  context: KernelContext,
  matrix: Matrix,
  selection: Selection,
  unit: number,
): { compressed: BySide<CompressedMatrix>; squares: number } {
  const { nonzero, missing } = summarize(matrix);
  const count = { nonzero, missing, observed: matrix.rows * matrix.columns - missing }[selection];
  const allocate = (length: number, scale: number): CompressedMatrix => ({
    starts: context.allocate('Integers', (length + 2) * 4),
    indices: context.reserve('Integers', count * 4),
    values: selection === 'missing' ? NULL : context.reserve('Reals', count * context.size),
    scale,
  });
  const takesAll = selection !== 'missing' && count === matrix.values.length;
  const found = takesAll && matrix.kind === 'sparse' ? findRowsInPlace(context, matrix, unit) : undefined;
  const w = found?.rows ?? allocate(matrix.rows, 1);
  const squares = found?.squares ?? writeRows(context, matrix, { selection, count, takesAll, unit }, w);
  const compressed = { w, h: allocate(matrix.columns, w.scale) };
  transposeCompressed(context, compressed, matrix, count);
  return { compressed, squares };
}

function findRowsInPlace(
  context: KernelContext,
  matrix: SparseMatrix,
  unit: number,
): { rows: CompressedMatrix; squares: number } | undefined {
  const { rowStarts, columnIndices, values } = matrix;
  const found = columnIndices.buffer === values.buffer ? findInPlace(context, matrix, unit) : undefined;
  if (!found) return undefined;
  const starts = context.allocate('Integers', (matrix.rows + 2) * 4);
  context.integers(starts, rowStarts.length).set(rowStarts);
  const indices = columnIndices.byteOffset as Integers;
  return { rows: { starts, indices, values: found.values, scale: 1 / unit }, squares: found.squares };
}

/** Returns the sum of squares. */
function writeRows(
  context: KernelContext,
  matrix: Matrix,
  { selection, count, takesAll, unit }: { selection: Selection; count: number; takesAll: boolean; unit: number },
  written: CompressedMatrix,
): number {
  let squares = 0;
  let to = written.values;
  const append = (piece: Values): void => {
    if (selection === 'missing' || piece.length === 0) return;
    squares += writeValues(context, piece, unit, to);
    to = offset(to, piece.length * context.size);
  };
  const rows = {
    starts: context.integers(written.starts, matrix.rows + 1),
    indices: context.integers(written.indices, count),
    append,
  };
  if (takesAll) copyRows(matrix, rows);
  else selectRows(matrix, selection, rows);
  return squares;
}

/** Where compressed rows go. Values are appended a whole piece at a time, but for the last. */
interface RowWriter {
  starts: Int32Array;
  indices: Int32Array;
  append: (piece: Values) => void;
}

function copyRows(matrix: Matrix, { starts, indices, append }: RowWriter): void {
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

function selectRows(matrix: Matrix, selection: Selection, { starts, indices, append }: RowWriter): void {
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
function transposeCompressed(
  context: KernelContext,
  { w, h }: BySide<CompressedMatrix>,
  { rows, columns }: Matrix,
  count: number,
): void {
  const cursors = offset(h.starts, 4);
  for (let first = 0; first < count; first += PIECE) {
    context.kernels.countIndices({ indices: w.indices, first, end: Math.min(count, first + PIECE), counts: cursors });
  }
  context.serial.startsFromCounts({ counts: cursors, rows: columns });
  const bands = Math.ceil(Math.min(columns / BAND.columns, Math.max(1, count / rows / BAND.entriesOfRow)));
  const band = Math.ceil(columns / bands);
  const together = Math.ceil((rows * bands * PIECE) / Math.max(1, count));
  const to = { next: cursors, toIndices: h.indices, toValues: h.values };
  for (let first = 0; first < rows; first += together) {
    context.kernels.scatterRows({ tasks: bands, ...w, first, end: Math.min(rows, first + together), band, ...to });
  }
}

/** How many entries each row has. */
export function rowLengths(context: KernelContext, compressed: CompressedMatrix, length: number): Int32Array {
  const starts = context.integers(compressed.starts, length + 1);
  const lengths = new Int32Array(length);
  for (let row = 0; row < length; row++) lengths[row] = starts[row + 1] - starts[row];
  return lengths;
}
