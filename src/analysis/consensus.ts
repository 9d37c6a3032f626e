import type { Consensus } from '../contract/analysis';
import type { Axis } from '../core/axis';
import { averageLinkage, type Tree } from './linkage';

/** Clustering takes time that grows with the cube of this. */
const MOST_SAMPLES = 160;

/** The leaves are groups of samples that share a cluster in every restart. */
interface Dendrogram extends Tree {
  groups: number[][];
  /** The share of the restarts that part two groups: groups × groups. */
  distances: Float64Array;
}

/** Brunet's consensus matrix, from one cluster assignment per restart. */
export function findConsensus(assignments: Int32Array[], axis: Axis): Consensus {
  const tree = dendrogramOf(assignments);
  const { groups, distances } = tree;
  const groupAt = tree.order.flatMap((group) => groups[group].map(() => group));
  const values = new Float32Array(groupAt.length ** 2);
  groupAt.forEach((a, row) => {
    groupAt.forEach((b, column) => (values[row * groupAt.length + column] = 1 - distances[a * groups.length + b]));
  });
  return { axis, order: tree.order.flatMap((group) => groups[group]), values, cophenetic: copheneticOf(tree) };
}

export function copheneticCorrelation(assignments: Int32Array[]): number {
  return copheneticOf(dendrogramOf(assignments));
}

function dendrogramOf(assignments: Int32Array[]): Dendrogram {
  const groups = groupSamples(assignments);
  const count = groups.length;
  const distances = new Float64Array(count * count);
  for (const clusters of assignments) {
    const own = groups.map((samples) => clusters[samples[0]]);
    for (let a = 0; a < count; a++) for (let b = 0; b < count; b++) if (own[a] !== own[b]) distances[a * count + b]++;
  }
  for (let at = 0; at < distances.length; at++) distances[at] /= assignments.length;
  const sizes = groups.map(({ length }) => length);
  return { groups, distances, ...averageLinkage(distances, sizes) };
}

function groupSamples(assignments: Int32Array[]): number[][] {
  const total = assignments[0].length;
  const count = Math.min(total, MOST_SAMPLES);
  const groups = new Map<string, number[]>();
  for (let at = 0; at < count; at++) {
    const sample = Math.floor((at * total) / count);
    const key = assignments.map((clusters) => clusters[sample]).join();
    if (!groups.get(key)?.push(sample)) groups.set(key, [sample]);
  }
  return [...groups.values()];
}

/** Pearson's r of distance and height over all pairs of samples. It is 1 where there is no spread: the tree is then exact. */
function copheneticOf({ groups, distances, heights }: Dendrogram): number {
  let [pairs, x, y, xx, yy, xy] = [0, 0, 0, 0, 0, 0];
  for (let a = 0, at = 0; a < groups.length; a++) {
    for (let b = 0; b < groups.length; b++, at++) {
      const weight = groups[a].length * (groups[b].length - (a === b ? 1 : 0));
      pairs += weight;
      x += weight * distances[at];
      y += weight * heights[at];
      xx += weight * distances[at] * distances[at];
      yy += weight * heights[at] * heights[at];
      xy += weight * distances[at] * heights[at];
    }
  }
  const [spreadOfX, spreadOfY] = [xx - (x * x) / pairs, yy - (y * y) / pairs];
  if (!(Math.min(spreadOfX, spreadOfY) > 1e-12 * xx)) return 1;
  return Math.min(1, (xy - (x * y) / pairs) / Math.sqrt(spreadOfX * spreadOfY));
}
