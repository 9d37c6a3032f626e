import assert from 'node:assert/strict';
import { test } from 'node:test';
import { averageLinkage } from '../../src/analysis/linkage';
import { assertClose, uniform } from '../solver/support';

/** From the definition: two clusters are as far apart as their points are in the mean. */
function heightsByDefinition(distance: (a: number, b: number) => number, count: number) {
  const heights = new Float64Array(count * count);
  let clusters = Array.from({ length: count }, (_, point) => [point]);
  const apart = ([a, b]: number[][]) =>
    a.flatMap((i) => b.map((j) => distance(i, j))).reduce((x, y) => x + y) / (a.length * b.length);
  while (clusters.length > 1) {
    const pairs = clusters.flatMap((a, at) => clusters.slice(at + 1).map((b) => [a, b]));
    const [a, b] = pairs.reduce((x, y) => (apart(y) < apart(x) ? y : x));
    for (const i of a) for (const j of b) heights[i * count + j] = heights[j * count + i] = apart([a, b]);
    clusters = [...clusters.filter((cluster) => cluster !== a && cluster !== b), [...a, ...b]];
  }
  return heights;
}

test('leaves that stand for several points join where those points would, and clusters stay together', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = uniform(seed);
    const places = Array.from({ length: seed }, () => [random(), random()]);
    const sizes = places.map(() => Math.ceil(3 * random()));
    const distances = Float64Array.from(places.flatMap(([x, y]) => places.map(([u, v]) => Math.hypot(x - u, y - v))));
    const leafOf = sizes.flatMap((size, leaf) => Array<number>(size).fill(leaf));
    const expected = heightsByDefinition((i, j) => distances[leafOf[i] * seed + leafOf[j]], leafOf.length);

    const { order, heights } = averageLinkage(distances, sizes);
    leafOf.forEach((a, i) =>
      leafOf.forEach((b, j) => assertClose(heights[a * seed + b], expected[i * leafOf.length + j], 1e-12)),
    );
    assert.equal(new Set(order).size, seed);
    for (let at = 2; at < seed; at++)
      assert.ok(heights[order[0] * seed + order[at]] >= heights[order[0] * seed + order[at - 1]]);
  }
});
