// Average linkage on a flat array. The libraries for it copy their whole matrix at every join, and took a third of a survey.

export interface Tree {
  /** The leaves from one side of the tree to the other. */
  order: number[];
  /** For each pair of leaves, the height at which they join: count × count. */
  heights: Float64Array;
}

/** `distances` is count × count, and leaf i stands for `sizes[i]` equal points. Of equally near pairs, the first is joined. */
export function averageLinkage(distances: Float64Array, sizes: number[]): Tree {
  const count = sizes.length;
  const between = distances.slice();
  const heights = new Float64Array(count * count);
  const clusters = sizes.map((size, leaf) => ({ place: leaf, size, leaves: [leaf] }));
  while (clusters.length > 1) {
    const [kept, gone] = nearestPair(between, count, clusters);
    const [a, b] = [clusters[kept], clusters.splice(gone, 1)[0]];
    const height = between[a.place * count + b.place];
    for (const i of a.leaves) for (const j of b.leaves) heights[i * count + j] = heights[j * count + i] = height;
    for (let other = 0; other < count; other++) {
      const total = a.size * between[a.place * count + other] + b.size * between[b.place * count + other];
      between[a.place * count + other] = between[other * count + a.place] = total / (a.size + b.size);
    }
    a.size += b.size;
    a.leaves.push(...b.leaves);
  }
  return { order: clusters[0].leaves, heights };
}

function nearestPair(between: Float64Array, count: number, clusters: { place: number }[]): [number, number] {
  let [first, second, least] = [0, 1, Infinity];
  for (let b = 1; b < clusters.length; b++) {
    const row = clusters[b].place * count;
    for (let a = 0; a < b; a++) {
      const distance = between[row + clusters[a].place];
      if (distance >= least) continue;
      least = distance;
      first = a;
      second = b;
    }
  }
  return [first, second];
}
