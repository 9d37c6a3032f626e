// What an update can report about its rows. Each task adds into a record of its own.
import { CACHE_LINE, STRIP, VECTOR } from './layout';
import { add, addProduct, addTo, mul, splat, sub, total } from './simd';

/** When an update measures its rows, and what besides the objective. The flags combine. */
export enum Measuring {
  Never = 0,
  Before = 1,
  After = 2,
  WithKkt = 4,
  WithNorms = 8,
}

/** Sums over the rows X that an update measured. */
@unmanaged
export class UpdateSums {
  /** The part of the objective that depends on X, its penalty included. */
  objective: f64;
  /** Σx and Σx². */
  sum: f64;
  squares: f64;
  /** The paper's Σ|min(x, gradient)| is kept as two sums, since the two kinds of term scale differently. */
  kktValues: f64;
  kktGradients: f64;
  /** How many of its terms are not zero. */
  kktCount: f64;
}

/** Whole cache lines, so that two threads never write to one. */
const RECORD: usize = (offsetof<UpdateSums>() + CACHE_LINE - 1) & ~(CACHE_LINE - 1);

export function clearRecord(records: UpdateSums, task: usize): UpdateSums {
  const record = changetype<usize>(records) + task * RECORD;
  memory.fill(record, 0, RECORD);
  return changetype<UpdateSums>(record);
}

/** Adds the tasks' records into the first. */
export function addRecords(_task: usize, _scratch: usize, records: UpdateSums, count: usize): void {
  const first = changetype<usize>(records);
  for (let at = RECORD; at < count * RECORD; at += 8) addTo(first + (at % RECORD), load<f64>(first + at));
}

/** Adds Σ|min(x, gradient)|. `ratio` converts a gradient to the units of x. */
export function measureKkt(record: UpdateSums, x: usize, gradient: usize, bytes: usize, ratio: real): void {
  const zero = splat(0);
  let values = zero;
  let gradients = zero;
  let count = zero;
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
  record.kktValues += total(values);
  record.kktGradients += total(gradients);
  record.kktCount += total(count);
}

/** Adds Σx and Σx², on which only a penalty depends. */
export function measureNorms(record: UpdateSums, x: usize, bytes: usize, flags: Measuring): void {
  if (!(flags & Measuring.WithNorms)) return;
  let sum = splat(0);
  let squares = sum;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    const value = v128.load(x + at);
    sum = add(sum, value);
    squares = addProduct(squares, value, value);
  }
  record.sum += total(sum);
  record.squares += total(squares);
}

/** Under the Frobenius loss the rows' part of the objective is x·(gradient − product + l1)/2. */
export function measureQuadratic(
  record: UpdateSums,
  x: usize,
  gradient: usize,
  product: usize,
  bytes: usize,
  l1: real,
  flags: Measuring,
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
  record.objective += objective / 2;
  measureNorms(record, x, bytes, flags);
  if (flags & Measuring.WithKkt) measureKkt(record, x, gradient, bytes, ratio);
}
