import type { ColourScale } from '../../src/figures/colour-scale';
import type { Theme } from '../drawing/theme';
import type { HeatmapLayout } from './layout';
import type { Dimensions, Raster } from './types';
import type { Viewport } from './viewport';

export interface Scene extends HeatmapLayout {
  context: CanvasRenderingContext2D;
  theme: Theme;
  dimensions: Dimensions;
  viewport: Viewport;
  raster: Raster | null;
  scale: ColourScale;
  /** Of the whole canvas. */
  height: number;
}
