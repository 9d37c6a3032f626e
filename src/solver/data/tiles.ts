import type { DenseMatrix } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { STRIP, VECTOR } from '../../kernels/layout';
import { offset, type Panels } from '../../kernels/pointers';
import type { FactorSide } from '../sides';
import { PIECE, writeValues } from './values';

/** Stores dense data in panels along its longer side, as multiplyDense reads it. */
export function packTiles(
  context: KernelContext,
  { rows, columns, values }: DenseMatrix,
  longer: FactorSide,
  unit: number,
): { tiles: Panels; squares: number } {
  const shape = longer === 'w' ? context.factor(rows, columns) : context.factor(columns, rows);
  const tiles = context.allocate('Panels', shape.bytes);
  const tileStride = shape.panelBytes;
  const together = longer === 'w' ? context.panel : 1;
  const pieceRows = Math.ceil(Math.min(rows, PIECE / columns) / together) * together;
  const rowBytes = columns * context.size;
  let squares = 0;
  context.scoped(() => {
    const staged = context.reserve('Reals', pieceRows * rowBytes + VECTOR);
    for (let first = 0; first < rows; first += pieceRows) {
      const count = Math.min(pieceRows, rows - first);
      squares += writeValues(context, values.subarray(first * columns, (first + count) * columns), unit, staged);
      if (longer === 'h') {
        const to = offset(tiles, first * STRIP);
        context.kernels.packColumns({ tasks: shape.panels, staged, rows: count, columns, tiles: to, tileStride });
        continue;
      }
      context.serial.clearBytes({ to: offset(staged, count * rowBytes), bytes: (pieceRows - count) * rowBytes });
      const to = offset(tiles, (first / context.panel) * tileStride);
      context.kernels.packRows({ tasks: Math.ceil(count / context.panel), staged, columns, tiles: to, tileStride });
    }
  });
  return { tiles, squares };
}
