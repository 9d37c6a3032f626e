import type { Axis } from '../../src/analysis/types';
import type { Run } from '../../src/run/types';
import { cached, profileOf, sidesOf, weightAt, type Side } from './side';

export interface Grouping {
  /** Per index, the component that adds most to it, or -1 if none adds anything. */
  dominant: Int32Array;
  /** The index at each position: by dominant component, and the strongest first within each. */
  order: Int32Array;
}

const groupings = cached<Run, Map<Axis, Grouping>>(() => new Map());

export function groupingOf(run: Run, axis: Axis): Grouping {
  const { rows, columns } = sidesOf(run);
  const grouping = groupings(run).get(axis) ?? (axis === 'rows' ? group(rows, columns) : group(columns, rows));
  groupings(run).set(axis, grouping);
  return grouping;
}

function group(side: Side, other: Side): Grouping {
  const norms = Array.from({ length: side.rank }, (_, k) =>
    Math.sqrt(profileOf(other, k).reduce((s, v) => s + v * v, 0)),
  );
  const dominant = new Int32Array(side.length).fill(-1);
  const strength = new Float64Array(side.length);
  for (let index = 0; index < side.length; index++) {
    for (let k = 0; k < side.rank; k++) {
      const part = weightAt(side, index, k) * norms[k];
      if (part > strength[index]) [strength[index], dominant[index]] = [part, k];
    }
  }
  const place = (index: number): number => (dominant[index] < 0 ? side.rank : dominant[index]);
  const order = dominant.map((_, index) => index).sort((a, b) => place(a) - place(b) || strength[b] - strength[a]);
  return { dominant, order };
}
