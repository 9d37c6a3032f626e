import { otherAxis, type Axis } from '../../src/core/axis';
import type { Raster } from '../heatmap/types';
import { cellsOfPixel, spanOf, type Viewport } from '../heatmap/viewport';
import type { Pyramid } from './pyramid';

/** Each pixel gets the largest of its cells, so that a narrow peak shows. `gains` multiply the components. */
export function rasterizeFactor(
  pyramid: Pyramid,
  along: Axis,
  gains: Float64Array,
  viewport: Viewport,
  size: { width: number; height: number },
): Raster {
  const height = Math.min(spanOf(viewport.rows), Math.ceil(size.height));
  const width = Math.min(spanOf(viewport.columns), Math.ceil(size.width));
  const [pixels, lanes, pixelStep, laneStep] = along === 'rows' ? [height, width, width, 1] : [width, height, 1, width];
  const laneRanges = Array.from({ length: lanes }, (_, lane) => cellsOfPixel(viewport[otherAxis(along)], lanes, lane));
  const values = new Float64Array(width * height);
  const maxima = new Float32Array(gains.length);
  for (let pixel = 0; pixel < pixels; pixel++) {
    pyramid.pool(cellsOfPixel(viewport[along], pixels, pixel), maxima);
    for (let lane = 0, at = pixel * pixelStep; lane < lanes; lane++, at += laneStep) {
      for (let k = laneRanges[lane][0]; k < laneRanges[lane][1]; k++)
        values[at] = Math.max(values[at], maxima[k] * gains[k]);
    }
  }
  return { viewport, width, height, values };
}
