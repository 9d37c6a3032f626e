import type { Axis } from './axis';
import type { DenseMatrix } from './matrix';
import { transpose } from './transpose';

/** V (n × m) ≈ W (n × r) · H (r × m). */
export interface Factors {
  w: DenseMatrix;
  h: DenseMatrix;
}

/** The factor that runs along an axis, with a column for each component: W (n × r), or Hᵀ (m × r). */
export function factorAlong({ w, h }: Factors, axis: Axis): DenseMatrix {
  return axis === 'rows' ? w : transpose(h);
}

/** One component of a factor that has a column for each. */
export function componentOf({ rows, columns, values }: DenseMatrix, component: number): Float64Array {
  return new Float64Array(rows).map((_, row) => values[row * columns + component]);
}
