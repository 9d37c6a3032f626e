// The quadratic that a weighted or constrained update lowers: a gradient and a Gram matrix for each row of a factor.
//
// A panel's Gram matrices are a triangle of strips, one strip for each pair of components l ≤ j, so that all of its rows
// move together. Where the rows share one Gram matrix, a single triangle serves every panel.
import { panelBytes, panelsOf, SIZE, STRIP, VECTOR } from './layout';
import { Doubles, Panels, Reals } from './pointers';
import { addScaled } from './row';
import { addProduct, mul, settle, splat, sub, total } from './simd';

export function triangleBytes(rank: usize): usize {
  return ((rank * (rank + 1)) / 2) * STRIP;
}

export function pairAt(triangle: usize, j: usize, l: usize): usize {
  return triangle + triangleBytes(max(j, l)) + min(j, l) * STRIP;
}

/** to += Σₖ coefficientₖ × stripₖ, for one strip `to`. The coefficients are `step` bytes apart. */
export function addStrips(to: usize, strips: usize, count: usize, coefficients: usize, step: usize): void {
  let s0 = v128.load(to, 0);
  let s1 = v128.load(to, 16);
  let s2 = v128.load(to, 32);
  let s3 = v128.load(to, 48);
  let s4 = v128.load(to, 64);
  let s5 = v128.load(to, 80);
  let s6 = v128.load(to, 96);
  let s7 = v128.load(to, 112);
  for (const end = strips + count * STRIP; strips < end; strips += STRIP, coefficients += step) {
    const coefficient = v128.load_splat<real>(coefficients);
    s0 = addProduct(s0, coefficient, v128.load(strips, 0));
    s1 = addProduct(s1, coefficient, v128.load(strips, 16));
    settle(to, s0, s1);
    s2 = addProduct(s2, coefficient, v128.load(strips, 32));
    s3 = addProduct(s3, coefficient, v128.load(strips, 48));
    s4 = addProduct(s4, coefficient, v128.load(strips, 64));
    s5 = addProduct(s5, coefficient, v128.load(strips, 80));
    s6 = addProduct(s6, coefficient, v128.load(strips, 96));
    s7 = addProduct(s7, coefficient, v128.load(strips, 112));
  }
  v128.store(to, s2, 32);
  v128.store(to, s3, 48);
  v128.store(to, s4, 64);
  v128.store(to, s5, 80);
  v128.store(to, s6, 96);
  v128.store(to, s7, 112);
}

export function fillStrip(to: usize, value: real): void {
  for (let at: usize = 0; at < STRIP; at += VECTOR) v128.store(to + at, splat(value));
}

/** Keeps a panel's gradient up to date after component j has moved by the strip `move`. */
export function followMove(gradient: usize, triangle: usize, rank: usize, j: usize, move: usize): void {
  const m0 = v128.load(move, 0);
  const m1 = v128.load(move, 16);
  const m2 = v128.load(move, 32);
  const m3 = v128.load(move, 48);
  const m4 = v128.load(move, 64);
  const m5 = v128.load(move, 80);
  const m6 = v128.load(move, 96);
  const m7 = v128.load(move, 112);
  let pair = pairAt(triangle, j, 0);
  for (let l: usize = 0; l < rank; l++, gradient += STRIP) {
    v128.store(gradient, addProduct(v128.load(gradient, 0), m0, v128.load(pair, 0)), 0);
    v128.store(gradient, addProduct(v128.load(gradient, 16), m1, v128.load(pair, 16)), 16);
    v128.store(gradient, addProduct(v128.load(gradient, 32), m2, v128.load(pair, 32)), 32);
    v128.store(gradient, addProduct(v128.load(gradient, 48), m3, v128.load(pair, 48)), 48);
    v128.store(gradient, addProduct(v128.load(gradient, 64), m4, v128.load(pair, 64)), 64);
    v128.store(gradient, addProduct(v128.load(gradient, 80), m5, v128.load(pair, 80)), 80);
    v128.store(gradient, addProduct(v128.load(gradient, 96), m6, v128.load(pair, 96)), 96);
    v128.store(gradient, addProduct(v128.load(gradient, 112), m7, v128.load(pair, 112)), 112);
    pair += l < j ? STRIP : (l + 1) * STRIP;
  }
}

/** Writes the triangle of a Gram matrix (rank × rank) that all rows share. */
export function spreadGram(_task: usize, _scratch: usize, gram: Reals, rank: usize, triangle: Panels): void {
  for (let j: usize = 0; j < rank; j++) {
    for (let l: usize = 0; l <= j; l++) fillStrip(pairAt(triangle, j, l), load<real>(gram + (j * rank + l) * SIZE));
  }
}

/**
 * gradient = X·gram − products + l1, for X (length × rank) and `gram` (rank × rank). Writes the task's part of
 * ½·X·gram·Xᵀ − X·productsᵀ to `sums`. `products` may be null, for zeros.
 */
export function sharedGradient(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  panelsPerTask: usize,
  gram: Reals,
  products: Panels,
  l1: real,
  gradient: Panels,
  sums: Doubles,
): void {
  let objective: f64 = 0;
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const first = panel * panelBytes(rank);
    for (let j: usize = 0, strip = first; j < rank; j++, strip += STRIP) {
      fillStrip(gradient + strip, l1);
      addStrips(gradient + strip, factor + first, rank, gram + j * rank * SIZE, SIZE);
      if (!products) continue;
      addScaled(gradient + strip, -1, products + strip, STRIP);
      let sum = splat(0);
      for (let at = strip; at < strip + STRIP; at += VECTOR) {
        const slope = sub(v128.load(gradient + at), splat(l1));
        sum = addProduct(sum, v128.load(factor + at), mul(splat(0.5), sub(slope, v128.load(products + at))));
      }
      objective += total(sum);
    }
  }
  store<f64>(sums + task * 8, objective);
}
