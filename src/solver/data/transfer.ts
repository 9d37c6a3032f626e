// Factors between plain matrices and the kernels' panels.
import { denseMatrix, type DenseMatrix } from '../../matrix/matrix';
import { STRIP, type FactorShape } from '../kernels/layout';
import type { Workspace } from '../kernels/workspace';
import type { Side } from '../sides';

/** As TINY in the kernels. */
const SMALLEST = { single: 1e-15, double: 1e-140 };

export interface ExportedComponent {
  component: number;
  scale: number;
}

export function importFactor(space: Workspace, side: Side, factor: DenseMatrix, unit: number, to: number): void {
  const [length, rank] = side === 'w' ? [factor.rows, factor.columns] : [factor.columns, factor.rows];
  const [lineStep, componentStep] = side === 'w' ? [rank, 1] : [1, length];
  const { bytes, panelBytes } = space.factor(length, rank);
  const packed = space.reals(to, bytes / space.size);
  const smallest = SMALLEST[space.precision];
  for (let line = 0; line < length; line++) {
    const first = (Math.floor(line / space.panel) * panelBytes) / space.size + (line % space.panel);
    for (let j = 0; j < rank; j++) {
      const value = factor.values[line * lineStep + j * componentStep] / unit;
      packed[first + (j * STRIP) / space.size] = value > 0 ? Math.max(value, smallest) : 0;
    }
  }
}

export function exportFactor(
  space: Workspace,
  side: Side,
  factor: number,
  { length, rank }: FactorShape,
  components: ExportedComponent[],
): DenseMatrix {
  return space.briefly(() => {
    const to = space.arena.allocate(length * rank * 8);
    const [lineStep, componentStep] = side === 'w' ? [rank * 8, 8] : [8, length * 8];
    components.forEach(({ component, scale }, place) => {
      space.call('exportComponent', 1, factor, length, rank, component, scale, to + place * componentStep, lineStep);
    });
    const values = space.doubles(to, length * rank).slice();
    return side === 'w' ? denseMatrix(length, rank, values) : denseMatrix(rank, length, values);
  });
}
