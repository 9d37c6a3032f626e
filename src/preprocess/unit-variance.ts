import { scaleAlong } from '../core/map-cells';
import { meansAndVariances } from './moments';
import type { TransformFactory } from './transform';

/** Divides by the standard deviation without centring, which would make cells negative. A constant is divided by itself. */
export const unitVariance: TransformFactory = ({ unitVariance: axis }) => {
  if (axis === 'none') return undefined;
  return {
    learns: { field: 'deviations', along: axis },
    fit({ matrix }) {
      const { means, variances } = meansAndVariances(matrix, axis);
      return { deviations: Array.from(variances, (variance, at) => Math.sqrt(variance) || Math.abs(means[at]) || 1) };
    },
    apply: ({ matrix }, { deviations = [] }) =>
      scaleAlong(
        matrix,
        axis,
        deviations.map((deviation) => 1 / deviation),
      ),
    invert: (value, row, column, { deviations }) => value * (deviations?.[axis === 'rows' ? row : column] ?? 1),
  };
};
