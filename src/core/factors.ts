import type { Axis } from './axis';
import { denseMatrix, type DenseMatrix } from './matrix';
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
  const own = new Float64Array(rows);
  for (let row = 0; row < rows; row++) own[row] = values[row * columns + component];
  return own;
}

/** The halves wⱼ (n) and hⱼ (m) of a component. */
export type Component = Record<keyof Factors, Float64Array>;

/** Copies. */
export function componentsOf({ w, h }: Factors): Component[] {
  return Array.from({ length: h.rows }, (_, j) => ({
    w: componentOf(w, j),
    h: new Float64Array(h.values.subarray(j * h.columns, (j + 1) * h.columns)),
  }));
}

export function joinComponents(components: Component[]): Factors {
  const [rank, rows, columns] = [components.length, components[0].w.length, components[0].h.length];
  const [w, h] = [denseMatrix(rows, rank), denseMatrix(rank, columns)];
  components.forEach((component, j) => {
    for (let row = 0; row < rows; row++) w.values[row * rank + j] = component.w[row];
    h.values.set(component.h, j * columns);
  });
  return { w, h };
}
