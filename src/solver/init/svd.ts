import type { KernelContext } from '../../kernels/context';
import { split, STRIP } from '../../kernels/layout';
import { offset, type Doubles, type Panels } from '../../kernels/pointers';
import { Gram, gramScratch } from '../data/gram';
import type { PackedData } from '../data/packed';
import { PRODUCT_SCRATCH, Products } from '../data/products';
import type { Sketch } from '../data/sketch';
import type { Problem } from '../problem';
import { OTHER, SIDES, type BySide } from '../sides';

/** Vectors beyond the rank make the leading ones more exact. Their number grows with the matrix, between these limits. */
const EXTRA_VECTORS = { least: 8, most: 12, shareOfLength: 1 / 12 };
/** A start need not be an exact SVD, and each further round costs several iterations of the solver. */
const POWER_ROUNDS = 2;
const MOST_JACOBI_SWEEPS = 20;
/** Below this share of the largest, a singular value is rounding error. */
const NEGLIGIBLE = { single: 1e-6, double: 1e-8 };

export function sketchSize({ lengths }: PackedData, rank: number): number {
  const length = Math.min(lengths.w, lengths.h);
  const extra = Math.min(
    EXTRA_VECTORS.most,
    Math.max(EXTRA_VECTORS.least, Math.round(length * EXTRA_VECTORS.shareOfLength)),
  );
  return Math.min(length, rank + extra);
}

/**
 * The leading `rank` singular triples by randomized subspace iteration (Halko, Martinsson and Tropp). Writes the
 * singular vectors to `to`, fills in the sketch if there is one, and returns the singular values. Only the shorter
 * side is ever orthonormalised.
 */
export function truncatedSvd(
  { context, data, settings: { rank } }: Problem,
  stream: number,
  to: BySide<Panels>,
  sketch?: Sketch,
): number[] {
  return context.scoped(() => {
    const { longer, lengths } = data;
    const shorter = OTHER[longer];
    const length = lengths[shorter];
    const size = sketchSize(data, rank);
    context.useScratch(
      Math.max(PRODUCT_SCRATCH, gramScratch(size), 2 * context.size * (rank + 1) * (size + 1) + STRIP),
    );
    const products = new Products(context, data, size);
    const basis = products.of[shorter];
    const rounds = size === length ? 1 : POWER_ROUNDS;

    context.serial.fillZeros({ tasks: size, factor: basis, length, rank: size, low: -1, high: 1, stream });
    for (let round = 0; round < rounds; round++) {
      // A basis of the whole space needs no steering towards the data.
      if (size < length) products.multiply(shorter, products.multiply(longer, basis, true), true);
      for (let component = 0; component < size; component++) {
        context.kernels.orthonormalize({ factor: basis, length, rank: size, component });
      }
    }
    // With Q the basis and B = V·Q, the eigenpairs (σ², e) of BᵀB give the singular vectors Q·e and B·e/σ.
    const image = products.multiply(longer, basis, true);
    const { exact } = new Gram(context, context.factor(lengths[longer], size)).compute(image);
    const pairs = eigenpairs(context, exact, size).slice(0, rank);
    const least = pairs[0].value * NEGLIGIBLE[context.precision] ** 2;

    const weights = context.allocate('Doubles', rank * size * 8);
    for (const side of SIDES) {
      pairs.forEach(({ value, row }, j) => {
        const norm = side === longer ? Math.sqrt(value) : 1;
        const scale = value > least ? 1 / value / norm : 0;
        context.doubles(offset(weights, j * size * 8), size).set(row.map((entry) => entry * scale));
      });
      const { tasks, perTask } = split(context.factor(lengths[side], rank).panels, context.panel * size * rank);
      const from = products.of[side];
      context.kernels.mixComponents({
        tasks,
        from,
        length: lengths[side],
        size,
        weights,
        rank,
        panelsPerTask: perTask,
        to: to[side],
      });
      const { bytes } = context.factor(lengths[side], size);
      if (sketch) context.serial.copyBytes({ from, to: sketch.halves[side], bytes });
    }
    return pairs.map(({ value }) => Math.sqrt(value));
  });
}

/** Of a Gram matrix, which is overwritten; the largest first. Each row is an eigenvector times its eigenvalue. */
function eigenpairs(context: KernelContext, gram: Doubles, size: number): { value: number; row: Float64Array }[] {
  const lengths = context.allocate('Doubles', size * 8);
  const rotations = context.allocate('Integers', 4);
  const values = context.doubles(lengths, size);
  for (let sweep = 0; sweep < MOST_JACOBI_SWEEPS; sweep++) {
    context.kernels.jacobiSweep({ gram, size, lengths, rotations });
    if (context.integers(rotations, 1)[0] === 0) break;
  }
  return Array.from({ length: size }, (_, j) => ({
    value: values[j],
    row: context.doubles(offset(gram, j * size * 8), size),
  })).sort((a, b) => b.value - a.value);
}
