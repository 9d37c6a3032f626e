import type { HistoryPoint, SolveSettings } from '../contract/solution';
import type { Axis } from '../core/axis';
import type { Factors } from '../core/factors';
import type { DenseMatrix } from '../core/matrix';

/** Both callbacks are called very often, on the solving thread, and must be cheap. */
export interface SolveMonitor {
  cancelled?: () => boolean;
  onPoint?: (point: HistoryPoint) => void;
}

export interface SolveRequest extends SolveMonitor {
  settings: SolveSettings;
  /** Factors to start from, in place of `settings.init`. */
  start?: Factors;
  /** A factor that stays as given while the other is solved for. */
  fixed?: { side: 'w' | 'h'; factor: DenseMatrix };
  /** The first components of one factor (n × k of W, or k × m of H), which stay as given while the rest are learnt. */
  known?: { side: 'w' | 'h'; factor: DenseMatrix };
  /** One per cell, 1/uncertainty², and not negative. */
  weights?: DenseMatrix;
  /** Tells contributions from profiles. Columns if absent. */
  samples?: Axis;
}

/** What a fit is given besides the matrix and the settings. */
export type Givens = Pick<SolveRequest, 'start' | 'known' | 'weights' | 'samples'>;
