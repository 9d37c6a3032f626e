import type { KernelContext } from '../../kernels/context';
import { split, STRIP } from '../../kernels/layout';
import { momentScratch, Moments } from '../data/moments';
import type { PackedData } from '../data/packed';
import { PRODUCT_SCRATCH, Products } from '../data/products';
import type { Sketch } from '../data/sketch';
import type { Problem } from '../losses/loss';
import { OTHER, SIDES, type BySide } from '../sides';

/** Vectors beyond the rank make the leading ones more exact. Their number grows with the matrix, between these limits. */
const EXTRA_VECTORS = { least: 8, most: 12, perLine: 1 / 12 };
/** A start need not be an exact SVD, and each further round costs several iterations of the solver. */
const POWER_ROUNDS = 2;
const MOST_JACOBI_SWEEPS = 20;
/** Below this share of the largest, a singular value is rounding error. */
const NEGLIGIBLE = { single: 1e-6, double: 1e-8 };

export function sketchSize({ lengths }: PackedData, rank: number): number {
  const length = Math.min(lengths.w, lengths.h);
  const extra = Math.min(EXTRA_VECTORS.most, Math.max(EXTRA_VECTORS.least, Math.round(length * EXTRA_VECTORS.perLine)));
  return Math.min(length, rank + extra);
}

/**
 * The leading `rank` singular triples by randomized subspace iteration (Halko, Martinsson and Tropp). Writes the
 * singular vectors to `to`, fills in the sketch if there is one, and returns the singular values. Only the shorter
 * side is ever orthonormalised.
 */
export function truncatedSvd(
  { space, data, settings: { rank } }: Problem,
  stream: number,
  to: BySide<number>,
  sketch?: Sketch,
): number[] {
  return space.briefly(() => {
    const { longer, lengths } = data;
    const shorter = OTHER[longer];
    const length = lengths[shorter];
    const size = sketchSize(data, rank);
    space.useScratch(Math.max(PRODUCT_SCRATCH, momentScratch(size), 2 * space.size * (rank + 1) * (size + 1) + STRIP));
    const products = new Products(space, data, size);
    const basis = products.of[shorter];
    const rounds = size === length ? 1 : POWER_ROUNDS;

    space.call('fillZeros', size, basis, length, size, -1, 1, stream);
    for (let round = 0; round < rounds; round++) {
      // A basis of the whole space needs no steering towards the data.
      if (size < length) products.multiply(shorter, products.multiply(longer, basis));
      for (let j = 0; j < size; j++) space.run('orthonormalize', 1, basis, length, size, j);
    }
    const image = products.multiply(longer, basis);
    const { exact } = new Moments(space, space.factor(lengths[longer], size)).take(image);
    const pairs = eigenpairs(space, exact, size).slice(0, rank);
    const least = pairs[0].value * NEGLIGIBLE[space.precision] ** 2;

    const weights = space.allocate(rank * size * 8);
    for (const side of SIDES) {
      pairs.forEach(({ value, row }, j) => {
        const scale = value > least ? 1 / value / (side === longer ? Math.sqrt(value) : 1) : 0;
        space.doubles(weights + j * size * 8, size).set(row.map((entry) => entry * scale));
      });
      const { tasks, perTask } = split(space.factor(lengths[side], rank).panels, space.panel * size * rank);
      space.run('mixComponents', tasks, products.of[side], lengths[side], size, weights, rank, perTask, to[side]);
      if (sketch)
        space.call('copyBytes', 1, products.of[side], sketch.halves[side], space.factor(lengths[side], size).bytes);
    }
    return pairs.map(({ value }) => Math.sqrt(value));
  });
}

/** Of a Gram matrix, which is overwritten; the largest first. Each row is an eigenvector times its eigenvalue. */
function eigenpairs(space: KernelContext, gram: number, size: number): { value: number; row: Float64Array }[] {
  const results = space.allocate((size + 1) * 8);
  const values = space.doubles(results, size + 1);
  for (let sweep = 0; sweep < MOST_JACOBI_SWEEPS; sweep++) {
    space.run('jacobiSweep', 1, gram, size, results);
    if (values[size] === 0) break;
  }
  return Array.from({ length: size }, (_, j) => ({
    value: values[j],
    row: space.doubles(gram + j * size * 8, size),
  })).sort((a, b) => b.value - a.value);
}
