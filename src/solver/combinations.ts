// The options that cannot go together, each with its reason.
import { InputError } from '../core/errors';
import type { Matrix } from '../core/matrix';
import { summarize } from '../core/summary';
import { digits } from '../core/wording';
import { isConstrained, isOneSided, isPenalised, type Constraints } from './constraints/constraint';
import type { SolveRequest } from './request';
import { SIDES } from './sides';
import { MOST_WEIGHTED_CELLS } from './weights/weighting';

export function checkCombination(matrix: Matrix, request: SolveRequest, constraints: Constraints): void {
  checkLoss(request);
  checkSolver(matrix, request, constraints);
  checkConstraints(request, constraints);
  const { robust, loss } = request.settings;
  const hasGaps = summarize(matrix).missing > 0;
  const weighsCells = robust || (loss === 'frobenius' && hasGaps && isConstrained(constraints));
  if (weighsCells && matrix.rows * matrix.columns > MOST_WEIGHTED_CELLS) {
    throw new InputError(
      `${robust ? 'A robust fit' : 'With missing values, a constraint'} needs a weight for every cell, and ${matrix.rows} × ${matrix.columns} ` +
        `is over the limit of ${digits(MOST_WEIGHTED_CELLS)}. Fit a part of the data.`,
    );
  }
}

/** The first option that is given of those that extend the additive update under least squares. */
function leastSquaresOption({ settings, weights, fixed }: SolveRequest): string | undefined {
  const { robust, lowestContribution = 0, minVolume, sumToOne, unimodal } = settings;
  if (weights) return 'uncertainties or weights';
  if (robust) return '--robust';
  if (lowestContribution < 0) return '--lowest-contribution';
  if (minVolume && !fixed) return '--min-volume';
  if (sumToOne) return '--sum-to-one';
  return unimodal && '--unimodal';
}

function checkLoss(request: SolveRequest): void {
  if (request.settings.loss !== 'kl') return;
  if (request.settings.targetError !== undefined) {
    throw new InputError(
      'A target error is a Frobenius error, which the KL loss does not minimise. Use --tol or --max-iter.',
    );
  }
  const option = leastSquaresOption(request);
  if (!option) return;
  const reason =
    request.weights || request.settings.robust
      ? 'it takes the uncertainty of each cell from its count'
      : 'only least squares has an exact step under that constraint';
  throw new InputError(`The KL loss does not go with ${option}: ${reason}. Use --loss frobenius.`, {
    option: 'loss',
    values: ['frobenius'],
  });
}

function checkSolver(matrix: Matrix, request: SolveRequest, constraints: Constraints): void {
  const { solver, loss } = request.settings;
  const baseline = solver === 'multiplicative' || solver === 'gonzalez-zhang';
  const unsupported = [
    baseline && loss === 'kl' && 'the KL loss',
    baseline && isPenalised(constraints) && 'penalties',
    baseline && summarize(matrix).missing > 0 && 'missing values',
    baseline && leastSquaresOption(request),
    baseline && request.known && 'known profiles',
    isOneSided(constraints) && solver !== 'additive' && 'a fixed factor',
  ].find(Boolean);
  if (unsupported) {
    throw new InputError(
      `The ${solver} solver is the paper's method as it stands, and does not support ${unsupported}. Use --solver additive.`,
      { option: 'solver', values: ['additive'] },
    );
  }
}

function checkConstraints({ settings, fixed, known }: SolveRequest, constraints: Constraints): void {
  const { sumToOne, unimodal, lowestContribution, minVolume } = settings;
  const refuse = (problem: string): never => {
    throw new InputError(`${problem} Leave one of them out.`);
  };
  if (fixed && known) refuse('With a whole factor fixed, no profile is left to learn beside the known ones.');
  if (sumToOne && sumToOne === (fixed ?? known)?.side) {
    refuse(`--sum-to-one ${sumToOne} would change the given profiles, which are in ${sumToOne.toUpperCase()}.`);
  }
  if (unimodal && unimodal === fixed?.side) {
    refuse(`--unimodal ${unimodal} would change the given profiles, which are in ${unimodal.toUpperCase()}.`);
  }
  if (sumToOne && sumToOne === unimodal) {
    refuse(
      `--sum-to-one ${sumToOne} ties the components together and --unimodal ${unimodal} the values within each, and no exact step keeps both.`,
    );
  }
  if (lowestContribution === undefined) return;
  if (sumToOne || (minVolume && !fixed)) {
    refuse(`--lowest-contribution and ${sumToOne ? '--sum-to-one' : '--min-volume'} each set the components' scale.`);
  }
  if (SIDES.some((side) => constraints[side].region.onePeak && constraints[side].region.lowest < 0)) {
    refuse(
      `--unimodal ${unimodal} keeps the contributions at 0 or more, and --lowest-contribution lets them go below.`,
    );
  }
}
