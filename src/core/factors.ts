import type { DenseMatrix } from './matrix';

/** V (n × m) ≈ W (n × r) · H (r × m). */
export interface Factors {
  w: DenseMatrix;
  h: DenseMatrix;
}
