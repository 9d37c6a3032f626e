import { isFrozen, type Constraints } from '../constraints/constraint';
import type { Loss } from '../losses/loss';
import { bySide } from '../sides';

const NEWTON_STEPS = 8;

/**
 * The loss is the same for t·wⱼ and hⱼ/t, but the penalties are not, and element-wise updates creep towards the best
 * t over hundreds of iterations. This finds it at once, for the factors whose Gram matrices the loss has, and says how
 * much the objective falls by it.
 */
export function findBalance(
  { grams, penalties, shapes }: Loss,
  constraints: Constraints,
): { scales: number[]; gain: number } {
  let gain = 0;
  const scales = Array.from({ length: shapes.w.rank }, (_, j) => {
    if (isFrozen(constraints, j)) return 1;
    const { w, h } = bySide((side) => ({
      linear: penalties[side].l1 * grams[side].sum(j),
      square: (penalties[side].l2 * grams[side].squares(j)) / 2,
    }));
    if (w.linear + w.square === 0 || h.linear + h.square === 0) return 1;
    // The penalty and its derivatives in log t, in which it is convex.
    const derivative = (t: number, order: number): number =>
      w.linear * t +
      2 ** order * w.square * t * t +
      ((-1) ** order * h.linear) / t +
      ((-2) ** order * h.square) / (t * t);
    let t = 1;
    for (let step = 0; step < NEWTON_STEPS; step++) t *= Math.exp(-derivative(t, 1) / derivative(t, 2));
    const fall = derivative(1, 0) - derivative(t, 0);
    if (!(fall > 0)) return 1;
    gain += fall;
    return t;
  });
  return { scales, gain };
}
