import { factorsOf, weightAt, type Factor } from '../../src/figures/factor';

type Factored = Parameters<typeof factorsOf>[0];

/** Enough of a long factor to recognise a component by. */
const SAMPLE = 2000;
/** Below this, two components are strangers. */
const LEAST_SIMILARITY = 0.3;

/**
 * Gives each component a palette slot: that of its likeness in the earlier runs (oldest first), or else the lowest
 * that is free.
 */
export function matchSlots(run: Factored, earlier: { run: Factored; slots: number[] }[]): number[] {
  const lastWearers = new Map<number, { run: Factored; component: number }>();
  for (const other of earlier) other.slots.forEach((slot, component) => lastWearers.set(slot, { ...other, component }));

  const own = Array.from({ length: run.w.columns }, (_, component) => sketch(run, component));
  const pairs = [...lastWearers].flatMap(([slot, wearer]) => {
    const theirs = sketch(wearer.run, wearer.component);
    return own.map((mine, component) => ({ slot, component, score: similarity(mine, theirs) }));
  });

  const slots = own.map(() => -1);
  for (const { slot, component, score } of pairs.sort((a, b) => b.score - a.score)) {
    if (score >= LEAST_SIMILARITY && slots[component] < 0 && !slots.includes(slot)) slots[component] = slot;
  }
  for (let free = 0; slots.includes(-1); free++) {
    if (!slots.includes(free)) slots[slots.indexOf(-1)] = free;
  }
  return slots;
}

interface Sketch {
  length: number;
  unit: Float64Array;
}

function sketch(run: Factored, component: number): Sketch[] {
  return Object.values(factorsOf(run)).map((factor: Factor) => {
    const step = Math.ceil(factor.length / SAMPLE);
    const sample = new Float64Array(Math.ceil(factor.length / step)).map((_, i) =>
      weightAt(factor, i * step, component),
    );
    const norm = Math.hypot(...sample) || 1;
    return { length: factor.length, unit: sample.map((value) => value / norm) };
  });
}

/** The mean cosine over the factors that the two have in common, even if one was transposed. */
function similarity(mine: Sketch[], theirs: Sketch[]): number {
  const scores = [theirs, theirs.toReversed()].map((other) => {
    const cosines = mine.flatMap(({ length, unit }, factor) =>
      length === other[factor].length ? dot(unit, other[factor].unit) : [],
    );
    return cosines.reduce((sum, cosine) => sum + cosine / cosines.length, 0);
  });
  return Math.max(...scores);
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}
