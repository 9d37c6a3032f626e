import { mapCells } from '../core/map-cells';
import { requireAbove } from './negatives';
import type { Transform, TransformFactory } from './transform';

const LOG1P: Transform = {
  apply({ matrix }) {
    requireAbove(matrix, -1, 'log1p needs values above −1');
    return mapCells(matrix, (value) => Math.log1p(value));
  },
  invert: (value) => Math.expm1(value),
};

export const log1p: TransformFactory = (settings) => (settings.log1p ? LOG1P : undefined);
