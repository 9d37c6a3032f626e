import type { Factors } from '../core/factors';
import { isFrozen, isOrderFree, isPenalised, isScaleFree, knownCount } from './constraints/constraint';
import { settleFactors } from './constraints/settle';
import type { Fit } from './fit';
import { bySide, type BySide } from './sides';

/**
 * The finished factors. As far as the constraints leave them free, the components are in order of ‖wⱼhⱼ‖, and W's
 * columns have unit length.
 */
export function finishComponents(fit: Fit): Factors & { shares: number[] } {
  const { constraints, settings } = fit.problem;
  const grams = bySide((side) => fit.loss.grams[side].compute(fit.algorithm.factors[side]));
  // ‖wⱼhⱼ‖² = ‖wⱼ‖²·‖hⱼ‖²
  const components = Array.from({ length: settings.rank }, (_, component) => ({
    component,
    size: grams.w.squares(component) * grams.h.squares(component),
  }));
  if (isOrderFree(constraints)) {
    const known = knownCount(constraints.w) + knownCount(constraints.h);
    components.push(...components.splice(known).sort((a, b) => b.size - a.size));
  }

  const norms = isScaleFree(constraints) ? columnNorms(fit) : undefined;
  const scalesOf = (component: number, size: number): BySide<number> => {
    // What is left of a dead component goes too, unless it counts in the objective or in a sum.
    if (size === 0 && !isPenalised(constraints))
      return bySide((side) => +(constraints[side].region.sum > 0 || constraints[side].region.sumsToOne));
    if (isFrozen(constraints, component)) return { w: 1, h: 1 };
    const norm = norms?.[component] ?? 1;
    return { w: 1 / norm, h: norm };
  };
  const solved = fit.export(
    bySide((side) => components.map(({ component, size }) => ({ component, scale: scalesOf(component, size)[side] }))),
  );

  settleFactors(solved, constraints);

  const total = components.reduce((sum, { size }) => sum + size, 0);
  const shares = components.map(({ size }) => (size > 0 ? size / total : 0));
  return { ...bySide((side) => constraints[side].given ?? solved[side]), shares };
}

/** ‖wⱼ‖ in true units. The Gram matrix has them too, but only to the working precision. */
function columnNorms({ problem: { context, units }, loss, algorithm }: Fit): Float64Array {
  const { length, rank } = loss.shapes.w;
  return context.scoped(() => {
    const squares = context.allocate('Doubles', rank * 8);
    context.serial.exactSquares({ tasks: rank, factor: algorithm.factors.w, length, rank, squares });
    return context.doubles(squares, rank).map((sum) => Math.sqrt(sum) * units.w);
  });
}
