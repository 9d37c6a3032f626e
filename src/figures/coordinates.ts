import type { Run } from '../contract/run';
import type { NumberAnnotation } from '../core/annotation';
import { cached } from './factor';

/** Where each sample lies in a plane. */
export interface Coordinates {
  name: string;
  x: (number | null)[];
  y: (number | null)[];
}

/** The best first. Coordinates of any other name are places. */
const EMBEDDINGS = [/umap/i, /t.?sne/i, /graph|phate|diffmap|embed/i, /pca|lsi|^X_(?!spatial)/i];

const coordinatesOf = cached(({ annotations, samples }: Run): Coordinates[] => {
  const numbers = annotations[samples].filter((each): each is NumberAnnotation => each.kind === 'number');
  const names = new Set(numbers.flatMap(({ coordinateOf }) => coordinateOf ?? []));
  return [...names].flatMap((name) => {
    const [x, y] = numbers.filter(({ coordinateOf }) => coordinateOf === name);
    return y ? { name, x: x.values, y: y.values } : [];
  });
});

export function embeddingOf(run: Run): Coordinates | undefined {
  return EMBEDDINGS.flatMap((pattern) => coordinatesOf(run).filter(({ name }) => pattern.test(name)))[0];
}

export function placesOf(run: Run): Coordinates | undefined {
  return coordinatesOf(run).find(({ name }) => !EMBEDDINGS.some((pattern) => pattern.test(name)));
}

export interface Grid {
  /** The distinct values, ascending. */
  x: number[];
  y: number[];
  /** Each sample's cell, counted row by row. */
  cells: Int32Array;
}

/** A stage's positions are rounded, so steps may differ by a little. */
function isEven(ascending: number[]): boolean {
  const step = (ascending[ascending.length - 1] - ascending[0]) / (ascending.length - 1);
  return ascending.every((value, at) => at === 0 || Math.abs(value - ascending[at - 1] - step) < 0.2 * step);
}

/** The grid of a scanned map: its steps are even, no two samples share a cell, and they fill at least half of it. */
export const gridOf = cached(({ x, y }: Coordinates): Grid | undefined => {
  if (x.includes(null) || y.includes(null)) return undefined;
  const [across, down] = [x, y].map((values) => [...new Set(values as number[])].sort((a, b) => a - b));
  if (across.length * down.length > 2 * x.length || ![across, down].every(isEven)) return undefined;
  const [columns, rows] = [across, down].map(
    (values) => new Map<number | null, number>(values.map((value, at) => [value, at])),
  );
  const cells = Int32Array.from(x, (value, at) => Number(rows.get(y[at])) * across.length + Number(columns.get(value)));
  return new Set(cells).size === cells.length ? { x: across, y: down, cells } : undefined;
});

/** Row by row, with NaN where there is no sample. */
export function onGrid({ x, y, cells }: Grid, values: ArrayLike<number>): Float64Array {
  const laidOut = new Float64Array(x.length * y.length).fill(NaN);
  cells.forEach((cell, sample) => (laidOut[cell] = values[sample]));
  return laidOut;
}
