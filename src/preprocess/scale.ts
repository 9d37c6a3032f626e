import { scaleAlong } from '../core/map-cells';
import type { TransformFactory } from './transform';

/** Divides each row or column by the root mean square of its observed cells, or by 1 if it has nothing in it. */
export const scale: TransformFactory = ({ scale: axis }) => {
  if (axis === 'none') return undefined;
  return {
    learns: {
      field: 'divisors',
      from: axis,
      perPosition: true,
      fit: ({ squares, observed }) => Array.from(squares, (sum, at) => Math.sqrt(sum / observed[at]) || 1),
    },
    apply: ({ matrix }, { divisors = [] }) =>
      scaleAlong(
        matrix,
        axis,
        divisors.map((divisor) => 1 / divisor),
      ),
    invert: (value, row, column, { divisors }) => value * (divisors?.[axis === 'rows' ? row : column] ?? 1),
  };
};
