import type { Solution } from '../../contract/solution';
import type { Factors } from '../../core/factors';
import { scaleAlong } from '../../core/map-cells';
import type { DenseMatrix, Matrix } from '../../core/matrix';
import { axisTotals } from '../../core/axis-totals';
import { selectFrom } from '../../core/select';
import { sumOf } from '../../core/vectors';
import type { KernelContext } from '../../kernels/context';
import type { Engine } from '../../solver/engine';
import { squaredResidual } from '../../solver/residual';
import { componentLengths } from './regrow';
import { restoredFactors, type Divisors } from './scaling';

/** A shrunk fit of the divided matrix, as a fit of the matrix itself in the form that any other has. `order` lists its components' old places. */
export function restore(
  engine: Engine,
  fit: Solution,
  matrix: Matrix,
  divisors?: Divisors,
): Solution & { order: number[] } {
  const factors = inUsualForm(restoredFactors(fit, divisors));
  if (!divisors) return { ...fit, ...factors };
  const relativeError = relativeErrorOf(engine.context(fit.precision), matrix, factors);
  // The errors on the way were those of the divided matrix.
  const last = fit.history.length - 1;
  const history = fit.history.map((point, at) => ({ ...point, relativeError: at === last ? relativeError : null }));
  return { ...fit, ...factors, relativeError, history };
}

export function relativeErrorOf(context: KernelContext, matrix: Matrix, factors: Factors): number {
  const squares = sumOf(axisTotals(matrix, 'rows', 'squares'));
  return Math.sqrt((squaredResidual(context, matrix, factors, () => false) ?? NaN) / squares);
}

/** W's columns at unit length, and the components in order of ‖wⱼhⱼ‖. */
function inUsualForm(factors: Factors): Factors & { shares: number[]; order: number[] } {
  const lengths = componentLengths(factors);
  const sizes = lengths.map(({ w, h }) => (w * h) ** 2);
  const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
  const norms = lengths.map(({ w }, j) => (sizes[j] > 0 ? w : 0));
  const inverses = norms.map((norm) => norm && 1 / norm);
  return {
    w: selectFrom(scaleAlong(factors.w, 'columns', inverses) as DenseMatrix, 'columns', order),
    h: selectFrom(scaleAlong(factors.h, 'rows', norms) as DenseMatrix, 'rows', order),
    order,
    shares: order.map((j) => sizes[j] && sizes[j] / sumOf(sizes)),
  };
}
