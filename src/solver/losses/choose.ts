import type { Problem } from '../problem';
import { ConstrainedLoss, needsOwnSweeps } from './constrained';
import { DivergenceLoss } from './divergence';
import { FrobeniusLoss } from './frobenius';
import type { Loss } from './loss';

export function chooseLoss(problem: Problem): Loss {
  const { settings, data } = problem;
  if (settings.loss === 'kl' && data.storage.kind === 'sparse') {
    return new DivergenceLoss(problem, data.storage.compressed);
  }
  return needsOwnSweeps(problem) ? new ConstrainedLoss(problem) : new FrobeniusLoss(problem);
}
