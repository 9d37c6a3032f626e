// Factors between plain matrices and the kernels' panels.
import { denseMatrix, type DenseMatrix } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { STRIP, type FactorShape } from '../../kernels/layout';
import { offset, type Panels } from '../../kernels/pointers';
import type { FactorSide } from '../sides';

/** As TINY in the kernels. */
const SMALLEST = { single: 1e-15, double: 1e-140 };

/** Whole panels, few enough to stay in cache on their way out. */
const EXPORTED_ROWS = 2048;

export interface ExportedComponent {
  component: number;
  scale: number;
}

export function importFactor(
  context: KernelContext,
  side: FactorSide,
  factor: DenseMatrix,
  unit: number,
  to: Panels,
): void {
  const [length, rank] = side === 'w' ? [factor.rows, factor.columns] : [factor.columns, factor.rows];
  const [rowStep, componentStep] = side === 'w' ? [rank, 1] : [1, length];
  const { bytes, panelBytes } = context.factor(length, rank);
  const packed = context.reals(to, bytes / context.size);
  const smallest = SMALLEST[context.precision];
  for (let row = 0; row < length; row++) {
    const first = context.place(row, panelBytes);
    for (let j = 0; j < rank; j++) {
      const value = factor.values[row * rowStep + j * componentStep] / unit;
      packed[first + (j * STRIP) / context.size] = Math.sign(value) * Math.max(Math.abs(value), smallest);
    }
  }
}

export function exportFactor(
  context: KernelContext,
  side: FactorSide,
  factor: Panels,
  { length, rank, panelBytes }: FactorShape,
  components: ExportedComponent[],
): DenseMatrix {
  const values = new Float64Array(length * rank);
  context.scoped(() => {
    const staged = context.reserve('Doubles', EXPORTED_ROWS * rank * 8);
    for (let first = 0; first < length; first += EXPORTED_ROWS) {
      const rows = Math.min(EXPORTED_ROWS, length - first);
      const from = offset(factor, (first / context.panel) * panelBytes);
      components.forEach(({ component, scale }, place) => {
        // W is staged whole, row by row. H is staged a component at a time.
        const to = side === 'w' ? offset(staged, place * 8) : staged;
        const step = side === 'w' ? rank * 8 : 8;
        context.serial.exportComponent({ factor: from, length: rows, rank, component, scale, to, step });
        if (side === 'h') values.set(context.doubles(staged, rows), place * length + first);
      });
      if (side === 'w') values.set(context.doubles(staged, rows * rank), first * rank);
    }
  });
  return side === 'w' ? denseMatrix(length, rank, values) : denseMatrix(rank, length, values);
}
