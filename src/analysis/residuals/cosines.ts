import type { Axis } from '../../core/axis';
import type { Factors } from '../../core/factors';
import { forEachStored, type Matrix } from '../../core/matrix';
import type { Monitor } from '../../core/monitor';
import { Reconstruction } from './reconstruction';
import { squaredResiduals } from './worst-fitted';

/** For each sample v and its fit y, v·y / (‖v‖‖y‖) over the observed cells, with ‖y‖² = ‖v − y‖² − ‖v‖² + 2v·y. */
export function sampleCosines(factors: Factors, matrix: Matrix, samples: Axis, monitor: Monitor): number[] {
  const fit = new Reconstruction(factors);
  const products = new Float64Array(matrix[samples]);
  forEachStored(matrix, (value, row, column) => {
    if (value) products[samples === 'rows' ? row : column] += value * fit.at(row, column);
  });
  const { residual, data } = squaredResiduals(factors, matrix, monitor)[samples];
  return Array.from(products, (product, at) =>
    Math.min(1, product / Math.sqrt(data[at] * (residual[at] - data[at] + 2 * product)) || 0),
  );
}
