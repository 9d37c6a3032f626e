import { NEGATIVE_POLICIES } from '../contract/preparation';
import { InputError } from '../core/errors';
import { mapCells } from '../core/map-cells';
import { forEachStored, hasImplicitGaps, type Matrix } from '../core/matrix';
import type { Observations } from '../core/observations';
import { summarize } from '../core/summary';
import type { Transform, TransformFactory } from './transform';

/** Negative cells that hold less than this share of the squared norm are noise. */
const NOISE_SHARE = 0.01;

export const negatives: TransformFactory = ({ negatives: policy }) =>
  policy === 'shift' ? SHIFT : { apply: (data, _, notes) => treat(data, policy, notes), invert: (value) => value };

/** x + c, with c = −min(V). New data gets the c of the earlier run, and so may keep some negative cells. */
const SHIFT: Transform = {
  learns: { field: 'shift', from: 'columns', fit: ({ min }) => Math.max(0, -min) },
  apply(data, { shift }, notes) {
    if (!shift) return treat(data, 'keep', notes);
    if (data.matrix.kind === 'sparse' && !hasImplicitGaps(data.matrix)) {
      throw new InputError(
        'A shift would fill every absent entry of this sparse matrix. Use --negatives clip, missing or keep.',
        { option: 'negatives', values: ['clip', 'missing', 'keep'] },
      );
    }
    notes.push(`${shift} was added to every cell.`);
    return mapCells(data.matrix, (value) => value + shift);
  },
  invert: (value, _row, _column, { shift = 0 }) => value - shift,
};

/** Refuses a matrix with a value at or below `bound`. `need` says which step cannot take it. */
export function requireAbove(matrix: Matrix, bound: number, need: string): void {
  const { min } = summarize(matrix);
  if (min > bound) return;
  throw new InputError(`${need}, and the matrix has ${min}. Use --negatives clip, shift or missing.`, {
    option: 'negatives',
    values: ['clip', 'shift', 'missing'],
  });
}

function treat(data: Observations, policy: 'keep' | 'clip' | 'missing' | undefined, notes: string[]): Matrix {
  const { matrix } = data;
  const { negative } = summarize(matrix);
  if (negative === 0) return matrix;
  const cells = negative === 1 ? '1 negative cell' : `${negative} negative cells`;
  if (policy === 'clip' || policy === 'missing') {
    const replacement = policy === 'clip' ? 0 : NaN;
    notes.push(`${cells} became ${policy === 'clip' ? 'zero' : 'missing'}.`);
    return mapCells(matrix, (value) => (value < 0 ? replacement : value));
  }
  const { share, first, atMinimum } = surveyNegatives(data);
  const held = `${share < 1e-4 ? 'under 0.01' : (100 * share).toPrecision(3)}% of the squared norm`;
  if (!policy && share >= NOISE_SHARE) {
    const { min } = summarize(matrix);
    const missingValue =
      atMinimum >= 3 && atMinimum > negative / 2
        ? `${atMinimum} of them are ${min}: if that stands for "not measured", give --missing-value=${min}.`
        : 'If one value stands for "not measured", give it as --missing-value.';
    throw new InputError(
      `The matrix has ${cells} (${held}); the first is ${first}. Nonnegative factors cannot fit them. ` +
        `${missingValue} Otherwise choose with --negatives: keep (fit around them), clip (to zero), shift (add a constant to all cells) or ` +
        'missing (ignore them).',
      { option: 'negatives', values: [...NEGATIVE_POLICIES] },
    );
  }
  notes.push(
    policy ? `Kept ${cells} (${held}), which nonnegative factors cannot fit.` : `Kept ${cells} as noise (${held}).`,
  );
  return matrix;
}

function surveyNegatives({ matrix, labels }: Observations): { share: number; first: string; atMinimum: number } {
  const { min, max } = summarize(matrix);
  const unit = Math.max(max, -min);
  const named = (names: string[] | null, at: number): string => `${at + 1}${names ? ` ("${names[at]}")` : ''}`;
  let negative = 0;
  let all = 0;
  let atMinimum = 0;
  let first = '';
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) return;
    const square = (value / unit) ** 2;
    all += square;
    if (value >= 0) return;
    negative += square;
    atMinimum += +(value === min);
    first ||= `${value} at row ${named(labels.rows, row)}, column ${named(labels.columns, column)}`;
  });
  return { share: negative / all, first, atMinimum };
}
