import type { Run } from '../../src/contract/run';
import type { Axis } from '../../src/core/axis';
import type { Values } from '../../src/core/matrix';

/** One factor, seen along the data's rows (W) or its columns (H), so that one piece of code serves both. */
export interface Side {
  axis: Axis;
  factor: 'W' | 'H';
  /** "Row" or "Column". */
  noun: string;
  length: number;
  rank: number;
  labels: string[] | null;
  /** The weight of component k at index i is values[i * indexStep + k * componentStep]. */
  values: Values;
  indexStep: number;
  componentStep: number;
}

type Factored = Pick<Run, 'w' | 'h' | 'rowLabels' | 'columnLabels'>;

/** Remembers a function's result for as long as its argument lives. */
export function cached<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}

export const sidesOf = cached(({ w, h, rowLabels, columnLabels }: Factored): Record<Axis, Side> => {
  const rank = w.columns;
  return {
    rows: {
      axis: 'rows',
      factor: 'W',
      noun: 'Row',
      length: w.rows,
      rank,
      labels: rowLabels,
      values: w.values,
      indexStep: rank,
      componentStep: 1,
    },
    columns: {
      axis: 'columns',
      factor: 'H',
      noun: 'Column',
      length: h.columns,
      rank,
      labels: columnLabels,
      values: h.values,
      indexStep: 1,
      componentStep: h.columns,
    },
  };
});

export function weightAt(side: Side, index: number, component: number): number {
  return side.values[index * side.indexStep + component * side.componentStep];
}

export function profileOf(side: Side, component: number): Float64Array {
  const profile = new Float64Array(side.length);
  for (let index = 0; index < side.length; index++) profile[index] = weightAt(side, index, component);
  return profile;
}

/** Each component's largest weight. */
export const peaksOf = cached((side: Side): Float64Array => {
  const peaks = new Float64Array(side.rank);
  for (let index = 0; index < side.length; index++) {
    for (let k = 0; k < side.rank; k++) peaks[k] = Math.max(peaks[k], weightAt(side, index, k));
  }
  return peaks;
});

/** Short, for an axis. */
export function labelAt(side: Side, index: number): string {
  return side.labels?.[index] || String(index + 1);
}

/** Clear on its own, for a list or a tooltip. */
export function nameAt(side: Side, index: number): string {
  return side.labels?.[index] || `${side.noun} ${index + 1}`;
}

/** The indices of the largest positive values, largest first. */
export function topIndices(values: Float64Array, count: number): number[] {
  const top: number[] = [];
  values.forEach((value, index) => {
    if (value <= 0 || (top.length === count && value <= values[top[count - 1]])) return;
    top.splice(top.findLastIndex((other) => values[other] >= value) + 1, 0, index);
    top.length = Math.min(top.length, count);
  });
  return top;
}
