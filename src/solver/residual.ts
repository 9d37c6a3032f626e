import type { Factors } from '../core/factors';
import { hasImplicitGaps, type Matrix, type SparseMatrix } from '../core/matrix';
import type { KernelContext } from '../kernels/context';

/** The data goes to the kernel in pieces that stay in cache. */
const PIECE = { columns: 1024, cells: 1 << 14 };

/**
 * Σ(WH − V)² over the observed cells, cell by cell in double precision. Nothing cancels in it, so it is right for a fit
 * too exact for the Gram form.
 */
export function squaredResidual(
  context: KernelContext,
  matrix: Matrix,
  { w, h }: Factors,
  givesUp: () => boolean,
): number | undefined {
  if (matrix.kind === 'sparse' && hasImplicitGaps(matrix)) return overEntries(matrix, { w, h }, givesUp);
  const rank = w.columns;
  const width = Math.min(matrix.columns, PIECE.columns);
  const height = Math.floor(PIECE.cells / Math.max(width, rank));
  const copyPiece = pieceCopier(matrix);
  return context.scoped(() => {
    const sizes = [height * width, height * rank, rank * width, 1];
    const [cells, left, right, sum] = sizes.map((size) => context.reserve('Doubles', size * 8));
    let total = 0;
    for (let column = 0; column < matrix.columns; column += width) {
      const columns = Math.min(width, matrix.columns - column);
      pieceCopier(h)({ row: 0, rows: rank, column, columns }, context.doubles(right, rank * columns));
      for (let row = 0; row < matrix.rows; row += height) {
        if (givesUp()) return undefined;
        const rows = Math.min(height, matrix.rows - row);
        copyPiece({ row, rows, column, columns }, context.doubles(cells, rows * columns));
        context.doubles(left, rows * rank).set(w.values.subarray(row * rank, (row + rows) * rank));
        context.serial.sumSquaredMisses({ cells, w: left, h: right, rows, columns, rank, sum });
        total += context.doubles(sum, 1)[0];
      }
    }
    return total;
  });
}

type PieceCopier = (piece: Record<'row' | 'rows' | 'column' | 'columns', number>, to: Float64Array) => void;

/** The pieces of any one row have to be asked for from left to right. */
function pieceCopier(matrix: Matrix): PieceCopier {
  const { values } = matrix;
  if (matrix.kind === 'dense') {
    return ({ row, rows, column, columns }, to) => {
      if (columns === matrix.columns) return to.set(values.subarray(row * columns, (row + rows) * columns));
      for (let own = 0, first = row * matrix.columns + column; own < rows; own++, first += matrix.columns) {
        to.set(values.subarray(first, first + columns), own * columns);
      }
    };
  }
  const { rowStarts, columnIndices } = matrix;
  const next = rowStarts.slice();
  return ({ row, rows, column, columns }, to) => {
    to.fill(0);
    for (let own = 0; own < rows; own++, row++) {
      for (; next[row] < rowStarts[row + 1] && columnIndices[next[row]] < column + columns; next[row]++) {
        to[own * columns + columnIndices[next[row]] - column] = values[next[row]];
      }
    }
  };
}

function overEntries(matrix: SparseMatrix, { w, h }: Factors, givesUp: () => boolean): number | undefined {
  const { rows, columns, rowStarts, columnIndices, values } = matrix;
  const rank = w.columns;
  let total = 0;
  for (let row = 0; row < rows; row++) {
    if (givesUp()) return undefined;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      let miss = -values[entry];
      for (let j = 0; j < rank; j++) miss += w.values[row * rank + j] * h.values[j * columns + columnIndices[entry]];
      if (!Number.isNaN(miss)) total += miss * miss;
    }
  }
  return total;
}
