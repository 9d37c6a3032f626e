import type { Factors } from '../core/factors';
import { cellAt, hasImplicitGaps, valuesLike, type Matrix, type SparseMatrix } from '../core/matrix';
import { uniformRandom } from '../core/random';
import { transpose } from '../core/transpose';
import { dot } from '../core/vectors';

const SHARE = 0.1;
const LEAST_CELLS = 3;
/** Each hidden cell costs a fit rank² operations, and this many give the error closely enough. */
const ENOUGH_CELLS = 200_000;

export interface HeldOut {
  /** The matrix with the held-out cells missing. */
  training: Matrix;
  /** Ascending, as row × columns + column. */
  cells: number[];
  values: number[];
}

/** Hides a random choice of the observed cells. The zeros of a sparse matrix are among them unless they are missing. */
export function holdOut(matrix: Matrix, seed: number): HeldOut {
  const { rows, columns } = matrix;
  if (matrix.kind === 'sparse' && !hasImplicitGaps(matrix)) {
    // Most cells are zeros, so it takes more of them to catch enough that are not.
    const wanted = Math.max(ENOUGH_CELLS, matrix.values.length);
    const valueOf = (cell: number): number => cellAt(matrix, Math.floor(cell / columns), cell % columns);
    const cells = draw(rows * columns, wanted, seed).filter((cell) => !Number.isNaN(valueOf(cell)));
    return { training: withMissing(matrix, cells), cells, values: cells.map(valueOf) };
  }
  const hidden = draw(matrix.values.length, ENOUGH_CELLS, seed).filter((index) => !Number.isNaN(matrix.values[index]));
  const values = matrix.values.slice();
  let row = 0;
  const cells = hidden.map((index) => {
    values[index] = NaN;
    if (matrix.kind === 'dense') return index;
    while (matrix.rowStarts[row + 1] <= index) row++;
    return row * columns + matrix.columnIndices[index];
  });
  return { training: { ...matrix, values }, cells, values: hidden.map((index) => matrix.values[index]) };
}

/** Whether enough is hidden to score a fit by. */
export function canScore({ values }: Pick<HeldOut, 'values'>): boolean {
  return values.length >= LEAST_CELLS && values.some((value) => value !== 0);
}

/** WH at the held-out cells. */
export function predict({ cells }: HeldOut, { w, h }: Factors): Float64Array {
  const { rows: rank, columns } = h;
  const [left, right] = [w.values, transpose(h).values];
  const fits = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at++) {
    const row = Math.floor(cells[at] / columns);
    const column = cells[at] - row * columns;
    let fit = 0;
    for (let j = 0; j < rank; j++) fit += left[row * rank + j] * right[column * rank + j];
    fits[at] = fit;
  }
  return fits;
}

/** ‖error‖ / ‖truth‖ over the held-out cells. */
export function heldOutError({ values }: HeldOut, fits: ArrayLike<number>): number {
  let wrong = 0;
  for (let at = 0; at < values.length; at++) wrong += (fits[at] - values[at]) ** 2;
  return Math.sqrt(wrong / dot(values, values));
}

/** Ascending numbers below `count`, each with the same chance, found by jumping over the others. */
function draw(count: number, most: number, seed: number): number[] {
  const random = uniformRandom(seed);
  const logOfMiss = Math.log1p(-Math.min(SHARE, most / count));
  const jump = (): number => Math.floor(Math.log(random()) / logOfMiss);
  const drawn: number[] = [];
  for (let next = jump(); next < count; next += 1 + jump()) drawn.push(next);
  return drawn;
}

function withMissing(matrix: SparseMatrix, cells: number[]): SparseMatrix {
  const { rows, columns } = matrix;
  const rowStarts = new Int32Array(rows + 1);
  const columnIndices = new Int32Array(matrix.values.length + cells.length);
  const values = valuesLike(matrix.values, columnIndices.length);
  let count = 0;
  for (let row = 0, entry = 0, hidden = 0; row < rows; rowStarts[++row] = count) {
    for (;;) {
      const stored = entry < matrix.rowStarts[row + 1] ? matrix.columnIndices[entry] : columns;
      const gap = hidden < cells.length ? cells[hidden] - row * columns : columns;
      const column = Math.min(stored, gap);
      if (column >= columns) break;
      columnIndices[count] = column;
      values[count++] = gap === column ? NaN : matrix.values[entry];
      if (stored === column) entry++;
      if (gap === column) hidden++;
    }
  }
  return { ...matrix, rowStarts, columnIndices: columnIndices.subarray(0, count), values: values.subarray(0, count) };
}
