import { hasImplicitGaps, type Matrix, type Values } from './matrix';

/** Figures over the observed cells. The absent entries of a sparse matrix count as zeros or as missing, as it says. */
export interface Summary {
  sum: number;
  min: number;
  max: number;
  missing: number;
  negative: number;
  nonzero: number;
}

/** Summing in stretches keeps the rounding error small on hundreds of millions of cells. */
const STRETCH = 4096;

const summaries = new WeakMap<Matrix, Summary>();

export function summarize(matrix: Matrix): Summary {
  const known = summaries.get(matrix);
  if (known) return known;
  const { values } = matrix;
  const summary: Summary = { sum: 0, min: Infinity, max: -Infinity, missing: 0, negative: 0, nonzero: 0 };
  for (let first = 0; first < values.length; first += STRETCH) {
    addStretch(summary, values, first, Math.min(values.length, first + STRETCH));
  }
  const cells = matrix.rows * matrix.columns;
  const absent = cells - values.length;
  if (hasImplicitGaps(matrix)) summary.missing += absent;
  if ((absent > 0 && !hasImplicitGaps(matrix)) || summary.missing === cells) {
    summary.min = Math.min(summary.min, 0);
    summary.max = Math.max(summary.max, 0);
  }
  summaries.set(matrix, summary);
  return summary;
}

function addStretch(summary: Summary, values: Values, first: number, end: number): void {
  let { min, max, missing, negative, nonzero } = summary;
  let sum = 0;
  for (let index = first; index < end; index++) {
    const value = values[index];
    if (Number.isNaN(value)) {
      missing++;
      continue;
    }
    sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
    negative += +(value < 0);
    nonzero += +(value !== 0);
  }
  Object.assign(summary, { sum: summary.sum + sum, min, max, missing, negative, nonzero });
}
