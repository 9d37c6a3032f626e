import type { DenseMatrix } from '../../core/matrix';
import type { Constraint } from './constraint';

/** The factor stays exactly as given, in its scale and order too. */
export function fixedAt(constraint: Constraint, given: DenseMatrix): Constraint {
  return { ...constraint, isFrozen: () => true, given, allowsRescaling: false, allowsReordering: false };
}
