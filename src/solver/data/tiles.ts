import type { DenseMatrix, Values } from '../../matrix/matrix';
import { STRIP } from '../kernels/layout';
import type { Workspace } from '../kernels/workspace';
import type { Side } from '../sides';

/** Values cross into the kernels' memory in pieces that stay in cache, so no second whole copy is ever made. */
export const STAGED_VALUES = 1 << 17;

export function stage(space: Workspace, values: Values, staged: number): void {
  if (values instanceof Float32Array) space.singles(staged, values.length).set(values);
  else space.doubles(staged, values.length).set(values);
}

/** Stores dense data in panels along its longer side, as multiplyDense reads it. */
export function packTiles(
  space: Workspace,
  { rows, columns, values }: DenseMatrix,
  longer: Side,
  unit: number,
): { tiles: number; squares: number } {
  const shape = longer === 'w' ? space.factor(rows, columns) : space.factor(columns, rows);
  const tiles = space.allocate(shape.bytes);
  const size = values.BYTES_PER_ELEMENT;
  const together = longer === 'w' ? space.panel : 1;
  const pieceRows = Math.min(rows, Math.ceil(STAGED_VALUES / columns / together) * together);
  let squares = 0;
  space.briefly(() => {
    const staged = space.arena.allocate(pieceRows * columns * size);
    const sums = space.arena.allocate(shape.panels * 8);
    for (let first = 0; first < rows; first += pieceRows) {
      const count = Math.min(pieceRows, rows - first);
      stage(space, values.subarray(first * columns, (first + count) * columns), staged);
      const [lines, lineStep, depth, depthStep, to] =
        longer === 'w'
          ? [count, columns * size, columns, size, tiles + (first / space.panel) * shape.panelBytes]
          : [columns, size, count, columns * size, tiles + first * STRIP];
      const panels = Math.ceil(lines / space.panel);
      space.run(
        'packPanel',
        panels,
        staged,
        +(size === 8),
        lines,
        lineStep,
        depth,
        depthStep,
        1 / unit,
        to,
        shape.panelBytes,
        sums,
      );
      for (const sum of space.doubles(sums, panels)) squares += sum;
    }
  });
  return { tiles, squares };
}
