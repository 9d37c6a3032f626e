import { InputError } from '../errors';
import { forEachStored, type LabelledMatrix, type Matrix } from '../matrix/matrix';
import { summarize } from '../matrix/summary';
import { mapCells } from './map-cells';
import { NEGATIVE_POLICIES, type PrepareSettings } from './types';

/** Negative cells that hold less than this share of the squared norm are noise. */
const NOISE_SHARE = 0.01;

interface Treated {
  matrix: Matrix;
  shift?: number;
  note?: string;
}

/** `learntShift` is the shift of an earlier run, which new data gets too. */
export function treatNegatives(
  loaded: LabelledMatrix,
  policy: PrepareSettings['negatives'],
  learntShift?: number,
): Treated {
  const { matrix } = loaded;
  const { negative, min } = summarize(matrix);
  const shift = policy === 'shift' ? (learntShift ?? Math.max(0, -min)) : undefined;
  if (shift) {
    if (matrix.kind === 'sparse') {
      throw new InputError(
        'A shift would fill every absent entry of this sparse matrix. Use --negatives clip, missing or keep.',
        {
          option: 'negatives',
          values: ['clip', 'missing', 'keep'],
        },
      );
    }
    return { matrix: mapCells(matrix, (value) => value + shift), shift, note: `${shift} was added to every cell.` };
  }
  if (negative === 0) return { matrix, shift };
  const cells = negative === 1 ? '1 negative cell' : `${negative} negative cells`;
  if (policy === 'clip' || policy === 'missing') {
    const replacement = policy === 'clip' ? 0 : NaN;
    const note = `${cells} became ${policy === 'clip' ? 'zero' : 'missing'}.`;
    return { matrix: mapCells(matrix, (value) => (value < 0 ? replacement : value)), note };
  }
  const { share, first } = surveyNegatives(loaded);
  const held = `${share < 1e-4 ? 'under 0.01' : (100 * share).toPrecision(3)}% of the squared norm`;
  if (policy) return { matrix, shift, note: `Kept ${cells} (${held}), which nonnegative factors cannot fit.` };
  if (share < NOISE_SHARE) return { matrix, note: `Kept ${cells} as noise (${held}).` };
  throw new InputError(
    `The matrix has ${cells} (${held}); the first is ${first}. Nonnegative factors cannot fit them. ` +
      'Choose with --negatives: keep (fit around them), clip (to zero), shift (add a constant to all cells) or ' +
      'missing (ignore them). If one value stands for "not measured", give it as --missing-value.',
    { option: 'negatives', values: [...NEGATIVE_POLICIES] },
  );
}

function surveyNegatives({ matrix, rowLabels, columnLabels }: LabelledMatrix): { share: number; first: string } {
  const { min, max } = summarize(matrix);
  const unit = Math.max(max, -min);
  const named = (labels: string[] | null, at: number): string => `${at + 1}${labels ? ` ("${labels[at]}")` : ''}`;
  let negative = 0;
  let all = 0;
  let first = '';
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) return;
    const square = (value / unit) ** 2;
    all += square;
    if (value >= 0) return;
    negative += square;
    first ||= `${value} at row ${named(rowLabels, row)}, column ${named(columnLabels, column)}`;
  });
  return { share: negative / all, first };
}
