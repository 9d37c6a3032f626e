import { scaleAlong } from '../core/map-cells';
import { spreadOf } from './moments';
import type { TransformFactory } from './transform';

/** Divides by the standard deviation without centring, which would make cells negative. A constant is divided by itself. */
export const unitVariance: TransformFactory = ({ unitVariance: axis }) => {
  if (axis === 'none') return undefined;
  return {
    learns: {
      field: 'deviations',
      from: axis,
      perPosition: true,
      fit(moments) {
        const { means, variances } = spreadOf(moments);
        return Array.from(variances, (variance, at) => Math.sqrt(variance) || Math.abs(means[at]) || 1);
      },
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
