import type { Signal } from '@preact/signals';
import type { Range } from '../../src/contract/residuals';
import { AXES, type Axis } from '../../src/core/axis';
import type { Box, Cell, Dimensions } from './types';
import { place, reveal, snap, spanOf, zoom, type Viewport } from './viewport';

/** What is in sight. An axis that is left out is seen whole. Heatmaps that share one move together. */
export type Zoom = Signal<Partial<Viewport>>;

/** Zooming in ends when a cell has this many pixels. */
const LARGEST_CELL = 36;

export function mapAxes<T>(compute: (axis: Axis) => T): Record<Axis, T> {
  return { rows: compute('rows'), columns: compute('columns') };
}

/** Turns gestures into changes of a zoom. */
export class Navigation {
  constructor(
    private readonly state: Zoom,
    private readonly dimensions: Dimensions,
    private readonly plot: Box,
  ) {}

  get viewport(): Viewport {
    return mapAxes((axis) => snap(this.state.value[axis], this.dimensions[axis].length));
  }

  get zoomed(): boolean {
    return AXES.some((axis) => spanOf(this.viewport[axis]) < this.dimensions[axis].length);
  }

  /** `anchor` is a spot in the plot, from 0 to 1 each way. With `across`, only a steady axis zooms. */
  zoom(factor: number, anchor: Cell = { rows: 0.5, columns: 0.5 }, across = false): void {
    const hasSteady = AXES.some((axis) => this.dimensions[axis].steady);
    this.change((range, axis, length) => {
      if (hasSteady && across !== !!this.dimensions[axis].steady) return range;
      return zoom(range, factor, anchor[axis], Math.max(2, this.pixels(axis) / LARGEST_CELL), length);
    });
  }

  /** By a distance in pixels. */
  drag(distance: Cell): void {
    this.change((range, axis, length) =>
      place(range[0] - (distance[axis] * spanOf(range)) / this.pixels(axis), spanOf(range), length),
    );
  }

  reveal(cell: Cell): void {
    this.change((_, axis, length) => reveal(this.viewport[axis], cell[axis], length));
  }

  reset(): void {
    this.state.value = {};
  }

  cellAt(spot: Cell): Cell {
    return mapAxes((axis) => {
      const [start, end] = this.viewport[axis];
      return Math.max(start, Math.min(end - 1, start + Math.floor(spot[axis] * (end - start))));
    });
  }

  spotOf(cell: Cell): Cell {
    return mapAxes((axis) => (cell[axis] + 0.5 - this.viewport[axis][0]) / spanOf(this.viewport[axis]));
  }

  /** The cell some steps away, where a step is a cell or a pixel, whichever is larger. */
  step(cell: Cell, axis: Axis, steps: number): Cell {
    const stride = Math.ceil(spanOf(this.viewport[axis]) / this.pixels(axis));
    return { ...cell, [axis]: Math.max(0, Math.min(this.dimensions[axis].length - 1, cell[axis] + steps * stride)) };
  }

  private pixels(axis: Axis): number {
    return axis === 'rows' ? this.plot.height : this.plot.width;
  }

  private change(next: (range: Range, axis: Axis, length: number) => Range): void {
    const changed = AXES.map((axis) => {
      const { length } = this.dimensions[axis];
      const [start, end] = this.state.value[axis] ?? [0, length];
      return [axis, next(place(start, end - start, length), axis, length)] as const;
    });
    this.state.value = Object.fromEntries(
      changed.filter(([axis, range]) => spanOf(range) < this.dimensions[axis].length),
    );
  }
}
