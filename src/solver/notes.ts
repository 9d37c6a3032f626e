import type { StopReason } from '../contract/solution';
import { allowsRescaling, hasPenalty, isFrozen, isPenalised } from './constraints/constraint';
import { rowLengths } from './data/compressed';
import type { Fit } from './fit';
import type { Loss } from './losses/loss';
import type { Problem } from './problem';
import { OTHER, SIDES } from './sides';

const MOST_LISTED = 8;
/** The ratio of root mean squares, gaps to observed cells, past which the completed values are not believable. */
const WILD_FILL = 5;

function listed(noun: string, places: number[]): string {
  const shown = places.slice(0, MOST_LISTED).map((place) => place + 1);
  const rest = places.length - shown.length;
  return `${noun}${places.length > 1 ? 's' : ''} ${shown.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

/** What the user should know of a finished run. */
export function notesOnRun({ problem, loss }: Fit, shares: number[], stopReason: StopReason): string[] {
  const { settings, constraints } = problem;
  const notes = [...notesOnGaps(problem, loss), ...notesOnMethod(problem)];
  const empty = shares.flatMap((share, component) =>
    share === 0 && !isFrozen(constraints, component) ? [component] : [],
  );
  if (empty.length > 0) {
    notes.push(
      isPenalised(constraints)
        ? `The penalty emptied ${listed('component', empty)}. Lower alpha or the rank.`
        : `The fit left ${listed('component', empty)} empty. A lower rank does as well; another start may use all.`,
    );
  }
  if (allowsRescaling(constraints) && hasPenalty(constraints.w) !== hasPenalty(constraints.h)) {
    const [shrunk, grown] = hasPenalty(constraints.w) ? 'WH' : 'HW';
    notes.push(
      `Only ${shrunk} is penalised, so the fit can escape the penalty by moving scale from ${shrunk} to ${grown}, ` +
        `and the result depends on when it stops. Penalise ${grown} too.`,
    );
  }
  if (stopReason === 'max-iter' && settings.tol > 0) {
    notes.push(`The run reached its limit of ${settings.maxIter} iterations before it converged.`);
  }
  return notes;
}

function notesOnMethod({ settings: { lowestContribution = 0 }, constraints, weighting }: Problem): string[] {
  const notes: string[] = [];
  if (lowestContribution < 0) {
    const hasGiven = SIDES.some((side) => constraints[side].isFrozen(0));
    notes.push(
      hasGiven
        ? `Contributions may be negative, down to ${lowestContribution} times their component's mean, as in EPA PMF.`
        : `Each component's contributions have a mean of 1 and may be negative, down to ${lowestContribution}, as in EPA PMF.`,
    );
  }
  if (weighting.noise) {
    notes.push(
      `No uncertainties were given, so the robust fit took ${weighting.noise.toPrecision(3)} for every cell, from the median residual.`,
    );
  }
  return notes;
}

function notesOnGaps({ context, data, constraints }: Problem, { grams }: Loss): string[] {
  const { mask, lengths, observed, squares } = data;
  if (!mask) return [];
  const cells = lengths.w * lengths.h;
  const notes = [
    `${cells - observed} of ${cells} cells are missing. The fit and its error cover the observed cells only.`,
  ];
  // The mean square of the fit in the gaps: near a fit, ‖WH‖² − ‖V‖² is what lies in them.
  const inGaps = (grams.w.overlap(grams.h) - squares) / (cells - observed);
  if (inGaps > (WILD_FILL ** 2 * squares) / observed) {
    notes.push(
      'The fit puts values in the gaps that are far larger than those observed, so it is overfitting. ' +
        'Lower the rank, or leave --shrinkage unset.',
    );
  }
  for (const side of SIDES) {
    const whenUnseen = mask.listsMissing ? lengths[OTHER[side]] : 0;
    const unseen: number[] = [];
    rowLengths(context, mask.cells[side], lengths[side]).forEach((count, place) => {
      if (count === whenUnseen) unseen.push(place);
    });
    if (unseen.length === 0) continue;
    const places = listed(side === 'w' ? 'row' : 'column', unseen);
    const { region, known } = constraints[side];
    const outcome =
      known || region.sumsToOne || region.onePeak
        ? 'The factor follows from its constraint alone there.'
        : 'The factor is zero there, and so are the completed values.';
    notes.push(`Wholly missing: ${places} of the matrix. ${outcome}`);
  }
  return notes;
}
