import { otherAxis, type Axis } from '../core/axis';
import { cellAt, type DenseMatrix, type Matrix } from '../core/matrix';

/** PMF 5's uncertainty of a concentration, from the species' detection limit and error percent. */
export function uncertaintyOf(concentration: number, detectionLimit: number, errorPercent: number): number {
  if (!(concentration > detectionLimit)) return (5 / 6) * detectionLimit;
  return Math.hypot((errorPercent / 100) * concentration, detectionLimit / 2);
}

/** PMF 5's, per feature: the mean of max(0, x/u − 1) over the observed samples. Under 1 is usually called weak. */
export function signalToNoise(matrix: Matrix, weights: DenseMatrix, samples: Axis): number[] {
  return Array.from({ length: matrix[otherAxis(samples)] }, (_, feature) => {
    let [sum, observed] = [0, 0];
    for (let sample = 0; sample < matrix[samples]; sample++) {
      const [row, column] = samples === 'rows' ? [sample, feature] : [feature, sample];
      const ratio = cellAt(matrix, row, column) * Math.sqrt(cellAt(weights, row, column));
      if (Number.isNaN(ratio)) continue;
      sum += Math.max(0, ratio - 1);
      observed++;
    }
    return sum / (observed || 1);
  });
}
