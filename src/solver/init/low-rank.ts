import type { Factors } from '../../core/factors';
import { addMultiple, dot } from '../../core/vectors';
import { viewsOf } from '../component-view';
import { exportFactor } from '../data/transfer';
import type { Problem } from '../problem';
import { bySide, OTHER, type FactorSide } from '../sides';
import { truncatedSvd } from './svd';

/** Below this share of its length, what is left of a vector is rounding error. */
const NEGLIGIBLE = 1e-6;

/** The samples as points in the space of a fit of low rank. */
export interface LowRank {
  /** Orthonormal, each over the features. */
  basis: Float64Array[];
  /** For each vector of the basis, every sample's coordinate. */
  coordinates: Float64Array[];
}

/** The best fit of the problem's rank, whose factors may be negative, and its squared error. The seed has no part in it. */
export function bestLowRank(problem: Problem): { factors: Factors; squares: number } {
  const { context, data, settings } = problem;
  const shapes = bySide((side) => context.factor(data.lengths[side], settings.rank));
  const vectors = bySide((side) => context.allocate('Panels', shapes[side].bytes));
  const values = truncatedSvd(problem, 0, vectors);
  const factors = bySide((side) => {
    const all = values.map((value, component) => ({ component, scale: Math.sqrt(value * data.unit) }));
    return exportFactor(context, side, vectors[side], shapes[side], all);
  });
  return { factors, squares: (data.squares - dot(values, values)) * data.unit ** 2 };
}

/** By Gram-Schmidt on the profiles. */
export function spaceOf(factors: Factors, profiles: FactorSide): LowRank {
  const views = viewsOf(factors);
  const space: LowRank = { basis: [], coordinates: [] };
  for (let j = 0; j < views.w.rank; j++) {
    const [profile, amounts] = [profiles, OTHER[profiles]].map((side) =>
      new Float64Array(views[side].length).map((_, row) => views[side].at(row, j)),
    );
    const direction = unitRemainder(profile, space.basis);
    if (direction) {
      space.basis.push(direction);
      space.coordinates.push(new Float64Array(amounts.length));
    }
    space.basis.forEach((vector, k) => addMultiple(space.coordinates[k], dot(vector, profile), amounts));
  }
  return space;
}

/** The direction of what an orthonormal basis leaves of a vector, if it leaves anything. */
export function unitRemainder(vector: Float64Array, basis: Float64Array[]): Float64Array | undefined {
  const rest = vector.slice();
  for (const other of basis) addMultiple(rest, -dot(other, rest), other);
  const length = Math.sqrt(dot(rest, rest));
  return length > NEGLIGIBLE * Math.sqrt(dot(vector, vector)) ? rest.map((value) => value / length) : undefined;
}

/** Σ multiplesₖ × vectorsₖ */
export function combination(vectors: Float64Array[], multiples: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => addMultiple(sum, multiples[k], vector));
  return sum;
}
