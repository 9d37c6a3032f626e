import type { Constraint } from './constraint';

/** x ≥ 0 and nothing more. The others build on it. Its projection, max(x, 0), is part of each kernel that moves x. */
export const NONNEGATIVE: Constraint = {
  isFrozen: () => false,
  region: { lowest: 0, sum: 0, onePeak: false, sumsToOne: false },
  penalty: { l1: 0, l2: 0 },
  allowsRescaling: true,
  allowsReordering: true,
};
