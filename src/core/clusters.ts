import type { Axis } from './axis';
import { axisTotals } from './axis-totals';
import type { Factors } from './factors';
import { transpose } from './transpose';

/**
 * For each row or column, the component that gives the longest part of its fit, or −1 if its factor is zero. That
 * does not depend on how the scale is shared between W and H.
 */
export function assignClusters({ w, h }: Factors, axis: Axis): Int32Array {
  const lengths = (axis === 'rows' ? axisTotals(h, 'rows', 'squares') : axisTotals(w, 'columns', 'squares')).map(
    Math.sqrt,
  );
  const { rows: samples, columns: rank, values } = axis === 'rows' ? w : transpose(h);
  const clusters = new Int32Array(samples).fill(-1);
  for (let sample = 0; sample < samples; sample++) {
    for (let j = 0, most = 0; j < rank; j++) {
      const part = values[sample * rank + j] * lengths[j];
      if (part <= most) continue;
      most = part;
      clusters[sample] = j;
    }
  }
  return clusters;
}
