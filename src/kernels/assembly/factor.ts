// Whole-factor operations that are the same under every loss.
import { rowAt, PANEL, panelBytes, SIZE, STRIP, TINY, VECTOR } from './layout';
import { Bytes, Doubles, Panels } from './pointers';
import { copyVectors } from './row';
import { addProduct, larger, mul, positivePart, splat, sub } from './simd';

/** ahead = max(x + β(x − previous), floor·x), and previous = x. `ahead` may be x. */
export function extrapolate(
  task: usize,
  _scratch: usize,
  x: Panels,
  previous: Panels,
  ahead: Panels,
  bytes: usize,
  bytesPerTask: usize,
  beta: real,
  floor: real,
): void {
  const push = splat(beta);
  const least = splat(floor);
  for (let at = task * bytesPerTask, end = min(bytes, at + bytesPerTask); at < end; at += VECTOR) {
    const value = v128.load(x + at);
    const pushed = addProduct(value, push, sub(value, v128.load(previous + at)));
    v128.store(previous + at, value);
    v128.store(ahead + at, positivePart(larger(pushed, mul(least, value))));
  }
}

/** Multiplies component `task`, whose values may have either sign, by scales[task]. */
export function scaleComponents(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  scales: Doubles,
): void {
  const scale = splat(<real>load<f64>(scales + task * 8));
  for (let first: usize = 0, strip = factor + task * STRIP; first < length; first += PANEL, strip += panelBytes(rank)) {
    for (let at = strip; at < strip + STRIP; at += VECTOR) {
      const value = mul(v128.load(at), scale);
      v128.store(at, v128.and(value, v128.gt<real>(v128.abs<real>(value), splat(TINY))));
    }
  }
}

/** `bytes` are whole vectors. */
export function copyBytes(_task: usize, _scratch: usize, from: Bytes, to: Bytes, bytes: usize): void {
  copyVectors(to, from, bytes);
}

export function clearBytes(_task: usize, _scratch: usize, to: Bytes, bytes: usize): void {
  memory.fill(to, 0, bytes);
}

/** Writes one component, times `scale`, as doubles that are `step` bytes apart. */
export function exportComponent(
  _task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  component: usize,
  scale: f64,
  to: Doubles,
  step: usize,
): void {
  const stride = panelBytes(rank);
  for (let first: usize = 0, strip = factor + component * STRIP; first < length; first += PANEL, strip += stride) {
    for (let from = strip, end = strip + min(PANEL, length - first) * SIZE; from < end; from += SIZE, to += step) {
      store<f64>(to, <f64>load<real>(from) * scale);
    }
  }
}

/** Writes the sum of squares of component `task`, formed in double precision. */
export function exactSquares(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  squares: Doubles,
): void {
  let sum: f64 = 0;
  for (let first: usize = 0, strip = factor + task * STRIP; first < length; first += PANEL, strip += panelBytes(rank)) {
    for (let at = strip; at < strip + STRIP; at += SIZE) sum += <f64>load<real>(at) * <f64>load<real>(at);
  }
  store<f64>(squares + task * 8, sum);
}

/** In (0, 1), and a function of its arguments alone: SplitMix64 at a counter made of the three. */
function uniform(stream: u32, component: usize, row: usize): f64 {
  let z = (((<u64>stream) << 35) ^ ((<u64>component) << 26) ^ (<u64>row)) * 0x9e3779b97f4a7c15 + <u64>stream;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return (<f64>(<i32>((z ^ (z >> 31)) >> 40)) + 0.5) / 16777216;
}

/** Gives the zeros of component `task` values between `low` and `high`. */
export function fillZeros(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  low: f64,
  high: f64,
  stream: u32,
): void {
  for (let row: usize = 0; row < length; row++) {
    const cell = rowAt(factor, row, rank) + task * STRIP;
    const filling = low == high ? low : low + (high - low) * uniform(stream, task, row);
    const value = load<real>(cell);
    store<real>(cell, value + <real>filling * <real>(<i32>(value == 0)));
  }
}
