import { SINGLE, TINY } from './layout';

export function splat(value: real): v128 {
  return v128.splat<real>(value);
}

export function add(a: v128, b: v128): v128 {
  return v128.add<real>(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return v128.sub<real>(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return v128.mul<real>(a, b);
}

export function div(a: v128, b: v128): v128 {
  return v128.div<real>(a, b);
}

export function larger(a: v128, b: v128): v128 {
  return v128.pmax<real>(a, b);
}

export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return v128.add<real>(sum, v128.mul<real>(a, b));
}

/**
 * Node 20's compiler puts all of a loop's loads before its arithmetic, and with eight sums it then runs out of
 * registers and keeps one in memory. Storing two sums early makes it finish those first.
 */
export function settle(sink: usize, a: v128, b: v128): void {
  v128.store(sink, a);
  v128.store(sink, b, 16);
}

/** Zero for anything negative, tiny or NaN. */
export function positivePart(a: v128): v128 {
  return v128.and(a, v128.gt<real>(a, v128.splat<real>(TINY)));
}

/** The sum of the lanes, added in double precision. */
export function total(a: v128): f64 {
  const pair = SINGLE
    ? f64x2.add(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(v128.shuffle<f64>(a, a, 1, 1)))
    : a;
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function largestLane(a: v128): real {
  let most = larger(a, v128.shuffle<f64>(a, a, 1, 0));
  if (SINGLE) most = larger(most, v128.shuffle<f32>(most, most, 1, 0, 3, 2));
  return v128.extract_lane<real>(most, 0);
}

export function addTo(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** Only a method can carry the decorator that forces inlining and still be TypeScript. */
export class Square {
  /** Transposes the LANES × LANES values at the given rows into rows that are `stride` apart. */
  @inline static turnRows(a: usize, b: usize, c: usize, d: usize, to: usize, stride: usize): void {
    const first = v128.load(a);
    const second = v128.load(b);
    if (SINGLE) {
      const third = v128.load(c);
      const fourth = v128.load(d);
      const lowAB = v128.shuffle<f32>(first, second, 0, 4, 1, 5);
      const highAB = v128.shuffle<f32>(first, second, 2, 6, 3, 7);
      const lowCD = v128.shuffle<f32>(third, fourth, 0, 4, 1, 5);
      const highCD = v128.shuffle<f32>(third, fourth, 2, 6, 3, 7);
      v128.store(to, v128.shuffle<f64>(lowAB, lowCD, 0, 2));
      v128.store(to + stride, v128.shuffle<f64>(lowAB, lowCD, 1, 3));
      v128.store(to + 2 * stride, v128.shuffle<f64>(highAB, highCD, 0, 2));
      v128.store(to + 3 * stride, v128.shuffle<f64>(highAB, highCD, 1, 3));
    } else {
      v128.store(to, v128.shuffle<f64>(first, second, 0, 2));
      v128.store(to + stride, v128.shuffle<f64>(first, second, 1, 3));
    }
  }

  @inline static turn(from: usize, fromStride: usize, to: usize, toStride: usize): void {
    Square.turnRows(from, from + fromStride, from + 2 * fromStride, from + 3 * fromStride, to, toStride);
  }
}
