import { xoroshiro128plus } from 'pure-rand';

/** Uniform in (0, 1]. */
export function uniformRandom(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  // Its first numbers are nearly the same for neighbouring seeds.
  generator.unsafeJump?.();
  return () => ((generator.unsafeNext() >>> 0) + 1) / 2 ** 32;
}
