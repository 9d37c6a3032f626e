import type { HistoryPoint, SolveSettings } from '../contract/solution';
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
}
