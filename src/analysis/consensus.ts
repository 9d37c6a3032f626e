import { agnes, type Cluster } from 'ml-hclust';
import type { Consensus } from '../contract/analysis';
import type { Axis } from '../core/axis';
import { mean } from './statistics';

/** Clustering takes time that grows with the cube of this. */
const MOST_SAMPLES = 160;

/** Brunet's consensus matrix, from one cluster assignment per restart. */
export function findConsensus(assignments: Int32Array[], axis: Axis): Consensus {
  const total = assignments[0].length;
  const count = Math.min(total, MOST_SAMPLES);
  const samples = Array.from({ length: count }, (_, at) => Math.floor((at * total) / count));
  const distances = samples.map((a) =>
    samples.map(
      (b) => assignments.reduce((apart, clusters) => apart + +(clusters[a] !== clusters[b]), 0) / assignments.length,
    ),
  );
  const heights = distances.map((row) => row.map(() => 0));
  const leaves = joinLeaves(agnes(distances, { method: 'average', isDistanceMatrix: true }), heights);
  return {
    axis,
    order: leaves.map((leaf) => samples[leaf]),
    values: Float32Array.from(leaves.flatMap((a) => leaves.map((b) => 1 - distances[a][b]))),
    cophenetic: correlation(belowDiagonal(distances), belowDiagonal(heights)),
  };
}

/** The leaves in the tree's order. Writes the height at which each two of them join. */
function joinLeaves(cluster: Cluster, heights: number[][]): number[] {
  if (cluster.isLeaf) return [cluster.index];
  const [left, right] = cluster.children.map((child) => joinLeaves(child, heights));
  for (const a of left) for (const b of right) heights[a][b] = heights[b][a] = cluster.height;
  return [...left, ...right];
}

function belowDiagonal(square: number[][]): number[] {
  return square.flatMap((row, at) => row.slice(0, at));
}

/** 1 where there is no spread: a tree then holds the distances exactly. */
function correlation(x: number[], y: number[]): number {
  const [a, b] = [x, y].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const dot = (p: number[], q: number[]): number => p.reduce((sum, value, at) => sum + value * q[at], 0);
  const spread = Math.sqrt(dot(a, a) * dot(b, b));
  return spread > 1e-12 ? Math.min(1, dot(a, b) / spread) : 1;
}
