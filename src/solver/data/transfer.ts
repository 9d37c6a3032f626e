// Factors between plain matrices and the kernels' panels.
import { denseMatrix, type DenseMatrix } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { STRIP, type FactorShape } from '../../kernels/layout';
import type { Side } from '../sides';

/** As TINY in the kernels. */
const SMALLEST = { single: 1e-15, double: 1e-140 };

/** Whole panels, few enough to stay in cache on their way out. */
const EXPORTED_LINES = 2048;

export interface ExportedComponent {
  component: number;
  scale: number;
}

export function importFactor(space: KernelContext, side: Side, factor: DenseMatrix, unit: number, to: number): void {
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
  space: KernelContext,
  side: Side,
  factor: number,
  { length, rank, panelBytes }: FactorShape,
  components: ExportedComponent[],
): DenseMatrix {
  const values = new Float64Array(length * rank);
  space.briefly(() => {
    const staged = space.arena.allocate(EXPORTED_LINES * rank * 8);
    for (let first = 0; first < length; first += EXPORTED_LINES) {
      const lines = Math.min(EXPORTED_LINES, length - first);
      const from = factor + (first / space.panel) * panelBytes;
      components.forEach(({ component, scale }, place) => {
        const [to, step] = side === 'w' ? [staged + place * 8, rank * 8] : [staged, 8];
        space.call('exportComponent', 1, from, lines, rank, component, scale, to, step);
        if (side === 'h') values.set(space.doubles(staged, lines), place * length + first);
      });
      if (side === 'w') values.set(space.doubles(staged, lines * rank), first * rank);
    }
  });
  return side === 'w' ? denseMatrix(length, rank, values) : denseMatrix(rank, length, values);
}
