import type { Range } from '../../src/contract/residuals';
import type { Axis } from '../../src/core/axis';

/** The positions in sight. They are fractional while zooming and panning, and drawn whole. */
export type Viewport = Record<Axis, Range>;

export const spanOf = ([start, end]: Range): number => end - start;

/** A range of the given span that starts as near to `start` as the length allows. */
export function place(start: number, span: number, length: number): Range {
  const size = Math.max(1, Math.min(span, length));
  const first = Math.max(0, Math.min(start, length - size));
  return [first, first + size];
}

export function snap(range: Range | undefined, length: number): Range {
  return range ? place(Math.round(range[0]), Math.round(spanOf(range)), length) : [0, length];
}

/** `anchor`, from 0 to 1, is the spot that stays still. A factor below 1 zooms in, down to `leastSpan`. */
export function zoom(range: Range, factor: number, anchor: number, leastSpan: number, length: number): Range {
  const span = Math.max(spanOf(range) * factor, Math.min(leastSpan, spanOf(range)));
  return place(range[0] + anchor * (spanOf(range) - span), span, length);
}

/** Moves the range as little as it takes to hold the position. */
export function reveal(range: Range, position: number, length: number): Range {
  return place(Math.min(position, Math.max(range[0], position + 1 - spanOf(range))), spanOf(range), length);
}

/** The positions that one of `pixels` pixels stands for, as in the worker's tiles. */
export function cellsOfPixel(range: Range, pixels: number, pixel: number): Range {
  const edge = (at: number): number => range[0] + Math.ceil((at * spanOf(range)) / pixels);
  return [edge(pixel), edge(pixel + 1)];
}

export function pixelOfCell(range: Range, pixels: number, position: number): number {
  return Math.floor(((position - range[0]) * pixels) / spanOf(range));
}
