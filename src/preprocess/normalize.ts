import { axisTotals } from '../core/axis-totals';
import { scaleAlong } from '../core/map-cells';
import { requireAbove } from './negatives';
import type { TransformFactory } from './transform';

const TOTAL = 10_000;

/** Counts per 10,000: takes out how deeply each sample was sequenced. Nothing is learnt, so new samples are treated alike. */
export const normalize: TransformFactory = ({ normalize: axis }) => {
  if (axis === 'none') return undefined;
  return {
    apply({ matrix }) {
      requireAbove(matrix, -Number.MIN_VALUE, 'Equal totals need values of 0 or more');
      return scaleAlong(
        matrix,
        axis,
        axisTotals(matrix, axis, 'values').map((total) => TOTAL / (total || 1)),
      );
    },
  };
};
