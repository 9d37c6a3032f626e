import type { Matrix, SparseMatrix } from '../../matrix/matrix';
import { summarize } from '../../matrix/summary';
import type { Workspace } from '../kernels/workspace';
import type { BySide } from '../sides';
import { stage, STAGED_VALUES } from './tiles';

/** The addresses of compressed lines. `values` is 0 where only the places matter. */
export interface Lines {
  starts: number;
  indices: number;
  values: number;
}

type Selection = 'nonzero' | 'observed' | 'missing';

/** Lists the selected cells twice, by row and by column, so that both products read in order. */
export function packLines(
  space: Workspace,
  matrix: Matrix,
  selection: Selection,
  unit: number,
): { lines: BySide<Lines>; squares: number } {
  const { nonzero, missing } = summarize(matrix);
  const count = { nonzero, missing, observed: matrix.values.length - missing }[selection];
  const allocate = (length: number): Lines => ({
    starts: space.allocate((length + 2) * 4),
    indices: space.arena.allocate(count * 4),
    values: selection === 'missing' ? 0 : space.arena.allocate(count * space.size),
  });
  const lines = { w: allocate(matrix.rows), h: allocate(matrix.columns) };
  const squares = space.briefly(() => {
    const writer = new ValueWriter(space, lines.w.values, unit);
    if (matrix.kind === 'sparse' && selection !== 'missing' && count === matrix.values.length) {
      copyRows(space, matrix, lines.w, writer);
    } else {
      selectRows(space, matrix, selection, count, lines.w, writer);
    }
    return writer.squares;
  });
  transposeLines(space, lines, matrix, count);
  return { lines, squares };
}

/** Appends staged values to the packed ones. */
class ValueWriter {
  squares = 0;
  readonly staged: number;
  private readonly sum: number;

  constructor(
    private readonly space: Workspace,
    private to: number,
    private readonly unit: number,
  ) {
    this.staged = space.arena.allocate(STAGED_VALUES * 8);
    this.sum = space.arena.allocate(8);
  }

  append(count: number, fromDouble: boolean): void {
    if (this.to === 0) return;
    this.space.run('packValues', 1, this.staged, +fromDouble, count, 1 / this.unit, this.to, this.sum);
    this.squares += this.space.doubles(this.sum, 1)[0];
    this.to += count * this.space.size;
  }
}

function copyRows(space: Workspace, matrix: SparseMatrix, to: Lines, writer: ValueWriter): void {
  space.integers(to.starts, matrix.rows + 1).set(matrix.rowStarts);
  const indices = space.integers(to.indices, matrix.values.length);
  for (let first = 0; first < matrix.values.length; first += STAGED_VALUES) {
    const piece = matrix.values.subarray(first, first + STAGED_VALUES);
    indices.set(matrix.columnIndices.subarray(first, first + piece.length), first);
    stage(space, piece, writer.staged);
    writer.append(piece.length, piece instanceof Float64Array);
  }
}

function selectRows(
  space: Workspace,
  matrix: Matrix,
  selection: Selection,
  count: number,
  to: Lines,
  writer: ValueWriter,
): void {
  const starts = space.integers(to.starts, matrix.rows + 1);
  const indices = space.integers(to.indices, count);
  const staged = space.doubles(writer.staged, STAGED_VALUES);
  const { rows, columns, values } = matrix;
  const sparse = matrix.kind === 'sparse' ? matrix : undefined;
  const wantsMissing = selection === 'missing';
  const skipsZeros = selection === 'nonzero';
  let listed = 0;
  for (let row = 0, index = 0; row < rows; row++) {
    for (const first = index, end = sparse ? sparse.rowStarts[row + 1] : index + columns; index < end; index++) {
      const value = values[index];
      if (Number.isNaN(value) !== wantsMissing || (skipsZeros && value === 0)) continue;
      indices[listed] = sparse ? sparse.columnIndices[index] : index - first;
      staged[listed++ % STAGED_VALUES] = value;
      if (listed % STAGED_VALUES === 0) writer.append(STAGED_VALUES, true);
    }
    starts[row + 1] = listed;
  }
  writer.append(listed % STAGED_VALUES, true);
}

/** A counting sort. Each column's cursor sits where its end belongs, so the cursors finish as the starts. */
function transposeLines(space: Workspace, { w, h }: BySide<Lines>, { rows, columns }: Matrix, count: number): void {
  const cursors = h.starts + 4;
  for (let first = 0; first < count; first += STAGED_VALUES) {
    space.run('countIndices', 1, w.indices, first, Math.min(count, first + STAGED_VALUES), cursors);
  }
  space.call('startsFromCounts', 1, cursors, columns);
  const together = Math.ceil((rows * STAGED_VALUES) / Math.max(1, count));
  for (let first = 0; first < rows; first += together) {
    const end = Math.min(rows, first + together);
    space.run('scatterLines', 1, w.starts, w.indices, w.values, first, end, cursors, h.indices, h.values);
  }
}

export function lineLengths(space: Workspace, lines: Lines, length: number): Int32Array {
  const starts = space.integers(lines.starts, length + 1);
  const lengths = new Int32Array(length);
  for (let line = 0; line < length; line++) lengths[line] = starts[line + 1] - starts[line];
  return lengths;
}
