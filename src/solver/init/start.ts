import type { Sketch } from '../data/sketch';
import type { Problem } from '../losses/loss';
import { bySide, SIDES, type BySide, type Side } from '../sides';
import { truncatedSvd } from './svd';

/** Each use of a seed draws from a stream of its own. */
function streamOf(seed: number, use: Side | 'svd'): number {
  return (seed * 3 + { w: 0, h: 1, svd: 2 }[use]) % 2 ** 32;
}

/** The size of a typical cell. Where negative cells cancel the sum, the squares still give one. */
function meanOf({ data }: Problem): number {
  return Math.max(data.sum / data.observed, data.squares / data.observed / data.largest / 2);
}

/** For a run with the other factor fixed. That problem is convex, so any positive start leads to the same fit. */
export function makeFlatStart(problem: Problem, side: Side, to: number): void {
  const {
    space,
    data,
    settings: { rank },
  } = problem;
  const value = meanOf(problem) / rank;
  space.run('fillZeros', rank, to, data.lengths[side], rank, value, value, 0);
}

/** Writes the start that the settings name into `to`, which is zero. An SVD start also fills in the sketch. */
export function makeStart(problem: Problem, to: BySide<number>, sketch?: Sketch): void {
  const { space, data, settings } = problem;
  const { init, rank, seed } = settings;
  const mean = meanOf(problem);
  // The mean has the units of WH, not of a factor, so it is taken as if the data's maximum were 1. It is shared out
  // over the components, which would otherwise all look alike and take many iterations to part again.
  const filling = mean / Math.sqrt(data.largest) / rank;
  const [low, high] = {
    nndsvd: [0, 0],
    nndsvda: [filling, filling],
    nndsvdar: [0, filling / 50],
    random: [0, 2 * Math.sqrt(mean / rank)],
  }[init];
  if (init !== 'random') nndsvd(problem, to, truncatedSvd(problem, streamOf(seed, 'svd'), to, sketch));
  for (const side of SIDES)
    space.run('fillZeros', rank, to[side], data.lengths[side], rank, low, high, streamOf(seed, side));
}

/** Boutsidis and Gallopoulos: each singular pair gives way to the larger of its positive and its negative part. */
function nndsvd({ space, data, settings: { rank } }: Problem, to: BySide<number>, singularValues: number[]): void {
  // Missing cells count as zeros in the SVD, which shrinks it by the share that is observed.
  const regain = (data.lengths.w * data.lengths.h) / data.observed;
  space.briefly(() => {
    const parts = bySide((side) => {
      const address = space.allocate(rank * 16);
      space.call('signedLengths', rank, to[side], data.lengths[side], rank, address);
      return space.doubles(address, 2 * rank);
    });
    const scales = space.allocate(rank * 8);
    for (const side of SIDES) {
      singularValues.forEach((value, j) => {
        const [positive, negative] = [0, 1].map((sign) => parts.w[2 * j + sign] * parts.h[2 * j + sign]);
        const weight = Math.sqrt(value * regain * Math.max(positive, negative));
        const length = positive >= negative ? parts[side][2 * j] : -parts[side][2 * j + 1];
        space.doubles(scales, rank)[j] = weight > 0 ? weight / length : 0;
      });
      space.call('keepPositive', rank, to[side], data.lengths[side], rank, scales);
    }
  });
}
