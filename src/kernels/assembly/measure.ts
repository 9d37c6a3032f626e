// What an update can report about its lines. Each task adds into a record of its own, of doubles.
import { STRIP, VECTOR } from './layout';
import { add, addProduct, addTo, mul, splat, sub, total } from './simd';

export const BEFORE: u32 = 1;
export const AFTER: u32 = 2;
export const WITH_KKT: u32 = 4;
const WITH_SIZE: u32 = 8;

/** The part of the objective that depends on these lines, their penalty included. */
export const OBJECTIVE: usize = 0;
const SUM: usize = 8;
const SQUARES: usize = 16;
/** The paper's Σ|min(x, gradient)| is kept as two sums, since the two kinds of term scale differently. */
const KKT_VALUES: usize = 24;
const KKT_GRADIENTS: usize = 32;
const KKT_COUNT: usize = 40;
const RECORD: usize = 64;

export function clearRecord(records: usize, task: usize): usize {
  memory.fill(records + task * RECORD, 0, RECORD);
  return records + task * RECORD;
}

/** Adds the tasks' records into the first. */
export function addRecords(_task: usize, _scratch: usize, records: usize, count: usize): void {
  for (let at = RECORD; at < count * RECORD; at += 8) addTo(records + (at % RECORD), load<f64>(records + at));
}

/** `ratio` converts a gradient to the units of x. */
export function measureKkt(record: usize, x: usize, gradient: usize, bytes: usize, ratio: real): void {
  const zero = splat(0);
  let values = zero,
    gradients = zero,
    count = zero;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const value = v128.load(x + at);
    const slope = v128.load(gradient + at);
    const valueIsLess = v128.le<real>(value, mul(slope, splat(ratio)));
    const valueTerm = v128.and(value, valueIsLess);
    const gradientTerm = v128.andnot(v128.abs<real>(slope), valueIsLess);
    values = add(values, valueTerm);
    gradients = add(gradients, gradientTerm);
    count = add(count, v128.and(splat(1), v128.gt<real>(v128.or(valueTerm, gradientTerm), zero)));
  }
  addTo(record + KKT_VALUES, total(values));
  addTo(record + KKT_GRADIENTS, total(gradients));
  addTo(record + KKT_COUNT, total(count));
}

/** Only a penalty depends on these sums. */
export function measureSize(record: usize, x: usize, bytes: usize, flags: u32): void {
  if (!(flags & WITH_SIZE)) return;
  let sum = splat(0),
    squares = sum;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const value = v128.load(x + at);
    sum = add(sum, value);
    squares = addProduct(squares, value, value);
  }
  addTo(record + SUM, total(sum));
  addTo(record + SQUARES, total(squares));
}

/** Under the Frobenius loss the lines' part of the objective is x·(gradient − product + l1)/2. */
export function measureQuadratic(
  record: usize,
  x: usize,
  gradient: usize,
  product: usize,
  bytes: usize,
  l1: real,
  flags: u32,
  ratio: real,
): void {
  let objective: f64 = 0;
  for (let first: usize = 0; first < bytes; first += STRIP) {
    let sum = splat(0);
    for (let at = first; at < min(bytes, first + STRIP); at += VECTOR) {
      sum = addProduct(sum, v128.load(x + at), sub(add(v128.load(gradient + at), splat(l1)), v128.load(product + at)));
    }
    objective += total(sum);
  }
  addTo(record + OBJECTIVE, objective / 2);
  measureSize(record, x, bytes, flags);
  if (flags & WITH_KKT) measureKkt(record, x, gradient, bytes, ratio);
}
