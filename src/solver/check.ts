import type { SolveSettings } from '../contract/solution';
import { InputError } from '../core/errors';
import { forEachStored, LIMITS, type DenseMatrix, type Matrix } from '../core/matrix';
import { summarize } from '../core/summary';
import { isOneSided, isPenalised, type Constraints } from './constraints/constraint';
import { resolveConstraints } from './constraints/resolve';
import type { SolveRequest } from './request';
import { SIDES } from './sides';

/** The objective is a sum of squares, and has to fit a double. */
const LARGEST_VALUE = 1e140;

export function largestRank({ rows, columns }: Matrix): number {
  return Math.min(rows, columns, LIMITS.rank);
}

/** Throws an InputError for anything that the solver cannot do as asked. */
export function checkRequest(matrix: Matrix, request: SolveRequest): void {
  const { settings, start } = request;
  const constraints = resolveConstraints(matrix, request);
  checkValues(matrix, settings);
  const most = isOneSided(constraints) ? LIMITS.rank : largestRank(matrix);
  if (!Number.isInteger(settings.rank) || settings.rank < 1 || settings.rank > most) {
    throw new InputError(
      `Rank ${settings.rank} is out of range for a ${matrix.rows} × ${matrix.columns} matrix. Choose a rank from 1 to ${most}.`,
    );
  }
  checkCombination(matrix, settings, constraints);
  const shapes = { w: [matrix.rows, settings.rank], h: [settings.rank, matrix.columns] };
  if (start) {
    checkFactor('The starting W', start.w, shapes.w);
    checkFactor('The starting H', start.h, shapes.h);
  }
  for (const side of SIDES) {
    const { given } = constraints[side];
    if (given) checkFactor(`The fixed ${side.toUpperCase()}`, given, shapes[side]);
  }
}

function checkValues(matrix: Matrix, { loss }: SolveSettings): void {
  const { min, max, negative, missing } = summarize(matrix);
  if (matrix.rows * matrix.columns === missing) {
    throw new InputError(
      'The matrix is empty: it has no observed cell. Check how the file was read, with nmf inspect or the Data view.',
    );
  }
  if (max <= 0) {
    const cells = negative > 0 ? 'no positive value' : 'all zeros';
    throw new InputError(
      `The matrix has ${cells}, so there is nothing to factorize. Check that the right file and columns were read.`,
    );
  }
  const largest = Math.max(max, -min);
  if (largest > LARGEST_VALUE || largest < 1 / LARGEST_VALUE) {
    throw new InputError(
      `The largest value is ${largest}, and the solver needs it between 1e-140 and 1e140. Rescale the data.`,
    );
  }
  if (loss === 'kl' && negative > 0) {
    throw new InputError(
      `The KL loss is not defined for negative values, and the matrix has ${negative}, the first at ` +
        `${firstPlace(matrix, (value) => value < 0)}. Use --negatives clip, shift or missing, or the Frobenius loss.`,
      { option: 'negatives', values: ['clip', 'shift', 'missing'] },
    );
  }
}

function checkCombination(matrix: Matrix, settings: SolveSettings, constraints: Constraints): void {
  const { solver, loss } = settings;
  if (loss === 'kl' && settings.targetError !== undefined) {
    throw new InputError(
      'A target error is a Frobenius error, which the KL loss does not minimise. Use --tol or --max-iter.',
    );
  }
  const baseline = solver === 'multiplicative' || solver === 'gonzalez-zhang';
  const unsupported = [
    baseline && loss === 'kl' && 'the KL loss',
    baseline && isPenalised(constraints) && 'penalties',
    baseline && summarize(matrix).missing > 0 && 'missing values',
    isOneSided(constraints) && solver !== 'additive' && 'a fixed factor',
  ].find(Boolean);
  if (unsupported) {
    throw new InputError(
      `The ${solver} solver is the paper's method as it stands, and does not support ${unsupported}. Use --solver additive.`,
      { option: 'solver', values: ['additive'] },
    );
  }
}

function checkFactor(name: string, factor: DenseMatrix, [rows, columns]: number[]): void {
  if (factor.rows !== rows || factor.columns !== columns) {
    throw new InputError(
      `${name} is ${factor.rows} × ${factor.columns}, but this matrix and rank need ${rows} × ${columns}. ` +
        'Give a factor of that shape, or change the rank.',
    );
  }
  const { negative, missing, max } = summarize(factor);
  if (negative > 0 || missing > 0 || max === Infinity) {
    const place = firstPlace(factor, (value) => !(value >= 0 && value < Infinity));
    throw new InputError(
      `${name} has a negative, missing or infinite value at ${place}. Replace it with a number of 0 or more.`,
    );
  }
  if (max === 0) throw new InputError(`${name} is all zeros. Give a factor with positive values.`);
}

function firstPlace(matrix: Matrix, matches: (value: number) => boolean): string {
  let place = '';
  forEachStored(matrix, (value, row, column) => {
    if (!place && matches(value)) place = `row ${row + 1}, column ${column + 1}`;
  });
  return place;
}
