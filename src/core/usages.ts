import type { Axis } from './axis';
import { axisTotals } from './axis-totals';
import { factorAlong, type Factors } from './factors';
import { denseMatrix, type DenseMatrix } from './matrix';

/**
 * Each sample's shares of the components (samples × r), which sum to 1, or are all 0 if nothing reaches the sample.
 * Each profile is first made to sum to 1, so the shares do not depend on how the scale is split between W and H.
 */
export function usagesOf(factors: Factors, samples: Axis): DenseMatrix {
  const { rows, columns: rank, values } = factorAlong(factors, samples);
  const profileSums = axisTotals(samples === 'rows' ? factors.h : factors.w, samples, 'values');
  const shares = new Float64Array(rows * rank);
  for (let first = 0; first < shares.length; first += rank) {
    let total = 0;
    for (let k = 0; k < rank; k++) total += shares[first + k] = Math.max(0, values[first + k]) * profileSums[k];
    for (let k = 0; k < rank && total > 0; k++) shares[first + k] /= total;
  }
  return denseMatrix(rows, rank, shares);
}
