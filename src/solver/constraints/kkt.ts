import type { ComponentView } from '../component-view';
import { knownCount, type Constraint } from './constraint';

/**
 * The paper's Σ|min(x, ∂f/∂x)| and the number of its terms that are not zero, where x is measured from its bound, and the
 * gradient has lost the part that the constraint's own forces balance. Both are in true units; the gradient is changed.
 */
export function constrainedKkt(
  x: ComponentView,
  gradient: ComponentView,
  constraint: Constraint,
): { kktSum: number; kktCount: number } {
  const { lowest, sum, onePeak, sumsToOne } = constraint.region;
  const rowForces = new Float64Array(x.length);
  for (let j = 0; sumsToOne && j < x.rank; j++) {
    for (let row = 0; row < x.length; row++) rowForces[row] += x.at(row, j) * gradient.at(row, j);
  }
  let [kktSum, kktCount] = [0, 0];
  for (let j = knownCount(constraint); j < x.rank; j++) {
    if (onePeak) poolPlateaus(x, gradient, j);
    const total = x.sum(j);
    const bound = (lowest * total) / x.length;
    let force = 0;
    for (let row = 0; (lowest < 0 || sum > 0) && total > 0 && row < x.length; row++) {
      force += ((x.at(row, j) - bound) * gradient.at(row, j)) / (total * (1 - lowest));
    }
    for (let row = 0; row < x.length; row++) {
      const term = Math.abs(Math.min(x.at(row, j) - bound, gradient.at(row, j) - force - rowForces[row]));
      kktSum += term;
      kktCount += +(term > 0);
    }
  }
  return { kktSum, kktCount };
}

/** Equal neighbours move as one, so they share their mean gradient. */
function poolPlateaus(x: ComponentView, gradient: ComponentView, j: number): void {
  const pooled = new Float64Array(x.length);
  for (let first = 0, end = 0; first < x.length; first = end) {
    let sum = 0;
    for (; end < x.length && x.at(end, j) === x.at(first, j); end++) sum += gradient.at(end, j);
    pooled.fill(sum / (end - first), first, end);
    if (end === first) return;
  }
  gradient.change(j, (_, row) => pooled[row]);
}
