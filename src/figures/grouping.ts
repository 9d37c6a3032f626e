import type { Run } from '../contract/run';
import { asFitted } from '../contract/units';
import type { Axis } from '../core/axis';
import { assignClusters } from '../core/clusters';
import { cached, factorsOf, weightAt, type Factor } from './factor';

export interface Grouping {
  /** Per index, the component that adds most to it, or -1 if none adds anything. */
  dominant: Int32Array;
  /** The index at each position: by dominant component, and the strongest first within each. */
  order: Int32Array;
}

const groupings = cached<Run, Map<Axis, Grouping>>(() => new Map());

export function groupingOf(run: Run, axis: Axis): Grouping {
  const grouping = groupings(run).get(axis) ?? group(factorsOf(run)[axis], assignClusters(asFitted(run), axis));
  groupings(run).set(axis, grouping);
  return grouping;
}

function group(factor: Factor, dominant: Int32Array): Grouping {
  const place = (index: number): number => (dominant[index] < 0 ? factor.rank : dominant[index]);
  const strength = Float64Array.from(dominant, (component, index) => weightAt(factor, index, Math.max(0, component)));
  const order = dominant.map((_, index) => index).sort((a, b) => place(a) - place(b) || strength[b] - strength[a]);
  return { dominant, order };
}
