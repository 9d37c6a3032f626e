import type { DenseMatrix } from '../../core/matrix';
import { summarize } from '../../core/summary';
import type { Constraint } from './constraint';

/** The leading components (length × k) stay as given. Those that are learnt get the same sum as they have on average. */
export function withKnown(constraint: Constraint, known: DenseMatrix): Constraint {
  const reportedSum = summarize(known).sum / known.columns;
  return { ...constraint, isFrozen: (component) => component < known.columns, known, reportedSum };
}
