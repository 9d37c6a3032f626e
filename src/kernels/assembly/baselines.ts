// The two methods that the paper compares with, on one panel. Scratch: five panels.
import { panelBytes, STRIP, TINY, VECTOR } from './layout';
import { add, addProduct, div, larger, mul, splat, sub } from './simd';
import { sweepPanel } from './sweep';

/** to = x·gram, which is the gradient for a product of zero. */
function timesGram(x: usize, gram: usize, rank: usize, to: usize, zeros: usize): void {
  memory.fill(zeros, 0, rank * STRIP);
  sweepPanel(x, zeros, gram, rank, 0, to, zeros + 2 * panelBytes(rank));
}

function isPositive(a: v128): v128 {
  return v128.gt<real>(a, splat(0));
}

/** These methods can never leave zero, so a shrinking value is held at TINY and not flushed. */
function heldAboveZero(a: v128): v128 {
  return v128.and(larger(a, splat(TINY)), isPositive(a));
}

/** Lee and Seung: x ← x · product / (x·gram). */
export function multiplicativePanel(x: usize, product: usize, gram: usize, rank: usize, scratch: usize): void {
  timesGram(x, gram, rank, scratch, scratch + panelBytes(rank));
  for (let at: usize = 0; at < rank * STRIP; at += VECTOR) {
    const fitted = v128.load(scratch + at);
    const moved = div(mul(v128.load(x + at), v128.load(product + at)), fitted);
    v128.store(x + at, heldAboveZero(v128.and(moved, isPositive(fitted))));
  }
}

/** Gonzalez and Zhang: Lee and Seung's direction p, with each row's own step θ along it. */
export function gonzalezZhangPanel(x: usize, product: usize, gram: usize, rank: usize, scratch: usize): void {
  const bytes = rank * STRIP;
  const direction = scratch + panelBytes(rank);
  const zeros = direction + panelBytes(rank);
  timesGram(x, gram, rank, scratch, zeros);
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const fitted = v128.load(scratch + at);
    const q = sub(v128.load(product + at), fitted);
    v128.store(direction + at, v128.and(mul(div(v128.load(x + at), fitted), q), isPositive(fitted)));
    v128.store(scratch + at, q);
  }
  const curved = zeros + panelBytes(rank);
  timesGram(direction, gram, rank, curved, zeros);
  for (let first: usize = 0; first < STRIP; first += VECTOR) {
    let slope = splat(0);
    let curvature = slope;
    let hasData = slope;
    let room = splat(<real>Infinity);
    for (let at = first; at < bytes; at += STRIP) {
      const p = v128.load(direction + at);
      const fall = v128.neg<real>(p);
      slope = addProduct(slope, p, v128.load(scratch + at));
      curvature = addProduct(curvature, p, v128.load(curved + at));
      room = v128.bitselect(v128.pmin<real>(room, div(v128.load(x + at), fall)), room, isPositive(fall));
      hasData = v128.or(hasData, isPositive(v128.load(product + at)));
    }
    const theta = v128.and(v128.pmin<real>(div(slope, curvature), mul(splat(0.99), room)), isPositive(curvature));
    for (let at = first; at < bytes; at += STRIP) {
      // A step of 0.99 would only ever approach the zero that an empty row should get.
      v128.store(
        x + at,
        v128.and(heldAboveZero(add(v128.load(x + at), mul(theta, v128.load(direction + at)))), hasData),
      );
    }
  }
}
