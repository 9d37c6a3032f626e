import type { Factors } from '../core/factors';
import { isPenalised } from './check';
import type { Fit } from './fit';
import type { SolveRequest } from './request';
import { bySide } from './sides';

/**
 * The finished factors: components in order of contribution, with W's columns at unit length. A penalty depends on
 * the scale, so with one the scale stays as solved; a fixed factor keeps its order too.
 */
export function finishComponents(fit: Fit, { settings, fixed }: SolveRequest): Factors & { shares: number[] } {
  const moments = bySide((side) => fit.model.moments[side].take(fit.method.factors[side]));
  const components = Array.from({ length: settings.rank }, (_, component) => ({
    component,
    size: moments.w.squares(component) * moments.h.squares(component),
  }));
  if (!fixed) components.sort((a, b) => b.size - a.size);
  const total = components.reduce((sum, { size }) => sum + size, 0);
  const rescales = !fixed && !isPenalised(settings);
  const lengths = rescales ? columnLengths(fit) : undefined;
  const factors = fit.export(
    bySide((side) =>
      components.map(({ component, size }) => ({
        component,
        // What is left of a dead component goes too, unless it counts in the objective.
        scale: size > 0 || isPenalised(settings) ? (lengths?.[component] ?? 1) ** (side === 'w' ? -1 : 1) : 0,
      })),
    ),
  );
  if (fixed) factors[fixed.side] = fixed.factor;
  return { ...factors, shares: components.map(({ size }) => (size > 0 ? size / total : 0)) };
}

/** Of W, in true units. The moments have them too, but only to the working precision. */
function columnLengths({ problem: { space, units }, model, method }: Fit): Float64Array {
  const { length, rank } = model.shapes.w;
  return space.briefly(() => {
    const squares = space.allocate(rank * 8);
    space.call('exactSquares', rank, method.factors.w, length, rank, squares);
    return space.doubles(squares, rank).map((sum) => Math.sqrt(sum) * units.w);
  });
}
