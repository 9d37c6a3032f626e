import type { Run } from '../contract/run';
import type { Axis } from '../core/axis';
import { numericAxisOf, type NumericAxis } from './numeric-axis';
import { cached, factorsOf, type Factor } from './factor';

export const STYLES = ['curve', 'bars', 'image'] as const;
export type Style = (typeof STYLES)[number];

/** What the user has said of one factor. */
export interface Wish {
  style?: Style;
  shape?: number[];
  byColumn?: boolean;
}

export interface Drawing {
  style: Style;
  /** Height, width and perhaps channels. */
  shape: number[];
  /** The pixels run down the columns, as MATLAB and R store them. */
  byColumn: boolean;
}

/** Beyond this, unlabelled positions are more likely a sequence than a set of things. */
const MOST_NUMBERED_BARS = 50;

export const axisOf = cached((factor: Factor): NumericAxis | null => factor.labels && numericAxisOf(factor.labels));

const product = (shape: number[]): number => shape.reduce((size, length) => size * length, 1);

export function drawingOf(run: Run, factor: Factor, wish: Wish = {}): Drawing {
  const own = run.imageShape?.pixels === factor.axis ? run.imageShape.shape : undefined;
  const shape = [wish.shape, own].find((candidate) => candidate && product(candidate) === factor.length);
  const isSequence = factor.labels ? !!axisOf(factor) : factor.length > MOST_NUMBERED_BARS;
  return {
    style: wish.style ?? (shape ? 'image' : isSequence ? 'curve' : 'bars'),
    shape: shape ?? squarest(factor.length),
    byColumn: wish.byColumn ?? false,
  };
}

function squarest(length: number): number[] {
  let width = Math.floor(Math.sqrt(length));
  while (length % width !== 0) width--;
  return [length / width, width];
}

/** Returns the shape, or why the text is not one. */
export function parseShape(text: string, length: number): number[] | string {
  const shape = text
    .trim()
    .split(/\s*[x×,*\s]\s*/i)
    .map(Number);
  const isShape = [2, 3].includes(shape.length) && shape.every((size) => Number.isInteger(size) && size > 0);
  if (!isShape) return `Give the height and width, such as ${squarest(length).join(' × ')}.`;
  return product(shape) === length ? shape : `That makes ${product(shape)} pixels, but there are ${length} values.`;
}

/** The factor that says most about what a component is: pixels, then a spectrum, then names. */
export function tellingAxis(run: Run): Axis {
  const { rows, columns } = factorsOf(run);
  const merit = (factor: Factor): number => {
    if (run.imageShape?.pixels === factor.axis) return 4;
    if (!factor.labels) return 1;
    return { number: 3, date: 0, names: 2 }[axisOf(factor)?.kind ?? 'names'];
  };
  if (merit(rows) !== merit(columns)) return merit(rows) > merit(columns) ? 'rows' : 'columns';
  // Named features, such as genes or words, are mostly down the side. Measured ones are mostly across.
  return merit(rows) === 2 ? 'rows' : 'columns';
}
