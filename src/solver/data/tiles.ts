import type { DenseMatrix } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { STRIP, VECTOR } from '../../kernels/layout';
import type { Side } from '../sides';
import { PIECE, writeValues } from './values';

/** Stores dense data in panels along its longer side, as multiplyDense reads it. */
export function packTiles(
  space: KernelContext,
  { rows, columns, values }: DenseMatrix,
  longer: Side,
  unit: number,
): { tiles: number; squares: number } {
  const shape = longer === 'w' ? space.factor(rows, columns) : space.factor(columns, rows);
  const tiles = space.allocate(shape.bytes);
  const together = longer === 'w' ? space.panel : 1;
  const pieceRows = Math.ceil(Math.min(rows, PIECE / columns) / together) * together;
  const rowBytes = columns * space.size;
  let squares = 0;
  space.briefly(() => {
    const staged = space.arena.allocate(pieceRows * rowBytes + VECTOR);
    for (let first = 0; first < rows; first += pieceRows) {
      const count = Math.min(pieceRows, rows - first);
      squares += writeValues(space, values.subarray(first * columns, (first + count) * columns), unit, staged);
      if (longer === 'h') {
        space.run('packColumns', shape.panels, staged, count, columns, tiles + first * STRIP, shape.panelBytes);
        continue;
      }
      space.call('clearBytes', 1, staged + count * rowBytes, (pieceRows - count) * rowBytes);
      const to = tiles + (first / space.panel) * shape.panelBytes;
      space.run('packRows', Math.ceil(count / space.panel), staged, columns, to, shape.panelBytes);
    }
  });
  return { tiles, squares };
}
