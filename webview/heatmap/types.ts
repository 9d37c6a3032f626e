import type { Axis } from '../../src/core/axis';
import type { Viewport } from './viewport';

/** A heatmap's rows, or its columns. A position is a place on screen, which grouping sets apart from file order. */
export interface Dimension {
  length: number;
  /** For the axis. */
  label: (position: number) => string;
  /** For the tooltip. */
  name: (position: number) => string;
  /** For a thin strip along the axis. */
  colour?: (position: number) => string | undefined;
  tracks?: Track[];
  outlined?: number;
  /** The matches of a search, ascending. */
  found?: number[];
  /** Zooms only with Shift held. */
  steady?: boolean;
}

/** An annotation along an axis. */
export interface Track {
  name: string;
  groups: { name: string; colour: string }[];
  group: (position: number) => number;
  /** For the tooltip. */
  value: (position: number) => string;
}

export type Dimensions = Record<Axis, Dimension>;
export type Cell = Record<Axis, number>;

/** Values row by row, at most one a pixel. */
export interface Raster {
  viewport: Viewport;
  width: number;
  height: number;
  values: ArrayLike<number>;
}

export type { Box } from '../../src/figures/shapes';
