import type { Run } from '../contract/run';
import { asFitted } from '../contract/units';
import type { Annotation } from '../core/annotation';
import type { Axis } from '../core/axis';
import { assignClusters } from '../core/clusters';
import { blocksOf, namedGroupsOf } from './samples/sample-groups';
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

/** The index at each position: group by group, and within each by dominant component. */
export function orderBy(run: Run, axis: Axis, annotation: Annotation): Int32Array {
  if (axis === run.samples) return Int32Array.from(blocksOf(run, annotation).flatMap(({ samples }) => [...samples]));
  const { codes } = namedGroupsOf(annotation);
  return groupingOf(run, axis).order.toSorted((a, b) => codes[a] - codes[b]);
}

function group(factor: Factor, dominant: Int32Array): Grouping {
  const place = (index: number): number => (dominant[index] < 0 ? factor.rank : dominant[index]);
  const strength = Float64Array.from(dominant, (component, index) => weightAt(factor, index, Math.max(0, component)));
  const order = dominant.map((_, index) => index).sort((a, b) => place(a) - place(b) || strength[b] - strength[a]);
  return { dominant, order };
}
