import { isOneSided, solvedSides } from '../constraints/constraint';
import type { Start } from '../init/place';
import type { Loss } from '../losses/loss';
import type { Problem } from '../problem';
import { OTHER } from '../sides';
import type { Algorithm } from './algorithm';
import { Alternating } from './alternating';
import { ExtrapolatedHals } from './extrapolated-hals';
import { OneSided } from './one-sided';

export function chooseAlgorithm(problem: Problem, loss: Loss, { factors, warmStart }: Start): Algorithm {
  const { constraints, data, settings } = problem;
  if (isOneSided(constraints)) return new OneSided(problem, loss, factors, solvedSides(constraints));
  if (settings.solver === 'additive') {
    // The objective is measured on the side that goes last, where it costs least.
    return new ExtrapolatedHals(problem, loss, factors, [data.longer, OTHER[data.longer]], warmStart);
  }
  return new Alternating(problem, loss, factors, settings.solver === 'additive-plain' ? ['w', 'h'] : ['h', 'w']);
}
