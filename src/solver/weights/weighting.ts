import { cellAt, type DenseMatrix, type Matrix } from '../../core/matrix';
import type { PosedRequest } from '../request';

/** Weights are held for every cell, also where the data is sparse. */
export const MOST_WEIGHTED_CELLS = 100_000_000;
/** As in PMF 5: a cell is an outlier if it misses the fit by more than this many uncertainties. */
export const OUTLIER_DISTANCE = 4;

/** How much each cell of the matrix counts. */
export interface Weighting {
  matrix: Matrix;
  /** All are 1 if absent. */
  weights?: DenseMatrix;
  /** The weight of every observed cell, if they all have the same. */
  even?: number;
  /** The uncertainty of a cell of weight 1, if that is not 1. */
  noise?: number;
}

/** Over the observed cells. */
interface WeightSummary {
  /** Σ weight·v² */
  squares: number;
  /** How many have a weight above 0, and the ratio of the largest of those to the smallest. */
  counted: number;
  range: number;
  even?: number;
}

export function weightingOf(matrix: Matrix, { weights, noise }: PosedRequest): Weighting {
  return { matrix, weights, noise, even: weights ? summarizeWeights(matrix, weights).even : 1 };
}

const summaries = new WeakMap<DenseMatrix, WeakMap<Matrix, WeightSummary>>();

export function summarizeWeights(matrix: Matrix, weights: DenseMatrix): WeightSummary {
  const known = summaries.get(weights) ?? new WeakMap<Matrix, WeightSummary>();
  const summary = known.get(matrix) ?? measure(matrix, weights);
  summaries.set(weights, known.set(matrix, summary));
  return summary;
}

function measure(matrix: Matrix, weights: DenseMatrix): WeightSummary {
  let [squares, counted, ignored, least, most] = [0, 0, 0, Infinity, 0];
  for (let row = 0, index = 0; row < matrix.rows; row++) {
    for (let column = 0; column < matrix.columns; column++, index++) {
      const value = cellAt(matrix, row, column);
      const weight = weights.values[index];
      if (Number.isNaN(value)) continue;
      if (weight === 0) {
        ignored++;
        continue;
      }
      squares += weight * value * value;
      counted++;
      least = Math.min(least, weight);
      most = Math.max(most, weight);
    }
  }
  return { squares, counted, range: most / least, even: ignored === 0 && least === most ? most : undefined };
}
