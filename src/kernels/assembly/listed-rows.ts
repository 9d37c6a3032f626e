// Work on those rows of a row-major factor that a list of indices names.
import { indexAt, LANES, SINGLE, SIZE, STRIP, VECTOR } from './layout';
import { add, addProduct, mul, splat, Square } from './simd';

/** With more sums than this, they and their terms no longer fit the registers. */
const MOST_VECTORS: usize = 6;

/** Rows too wide for the registers are taken in equal parts of this size. */
export function passBytes(rowBytes: usize): usize {
  if (rowBytes <= MOST_VECTORS * VECTOR) return rowBytes;
  const passes = (rowBytes / VECTOR + MOST_VECTORS - 1) / MOST_VECTORS;
  return ((rowBytes / VECTOR + passes - 1) / passes) * VECTOR;
}

/** Writes one vector of `bytes` per component, holding it at each listed row. The last row is repeated as padding. */
export function turnListed(list: usize, count: usize, other: usize, rowBytes: usize, to: usize, bytes: usize): void {
  for (let k: usize = 0; k < count; k += LANES) {
    const a = other + indexAt(list, k) * rowBytes;
    const b = other + indexAt(list, min(k + 1, count - 1)) * rowBytes;
    const c = other + indexAt(list, min(k + 2, count - 1)) * rowBytes;
    const d = other + indexAt(list, min(k + 3, count - 1)) * rowBytes;
    for (let at: usize = 0; at < rowBytes; at += VECTOR) {
      Square.turnRows(a + at, b + at, c + at, d + at, to + (at / SIZE) * bytes + k * SIZE, bytes);
    }
  }
}

// A loop is compiled once for each number of vectors, which is the size of its type argument. Given a plain constant, the
// optimiser folds the copies back into one that tests the number at every entry.
class One {
  a: v128;
}
class Two extends One {
  b: v128;
}
class Three extends Two {
  c: v128;
}
class Four extends Three {
  d: v128;
}
class Five extends Four {
  e: v128;
}
class Six extends Five {
  f: v128;
}

function sumRows<Width>(
  starts: usize,
  lists: usize,
  indices: usize,
  values: usize,
  other: usize,
  rowBytes: usize,
  to: usize,
): void {
  const vectors = offsetof<Width>() / VECTOR;
  for (let list: usize = 0; list < lists; list++, to += STRIP) {
    let s0 = splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let value = values + indexAt(starts, list) * SIZE;
    const end = indices + indexAt(starts, list + 1) * 4;
    for (let index = indices + indexAt(starts, list) * 4; index < end; index += 4, value += SIZE) {
      const row = other + <usize>load<u32>(index) * rowBytes;
      const weight = v128.load_splat<real>(value);
      s0 = addProduct(s0, weight, v128.load(row, 0));
      if (vectors > 1) s1 = addProduct(s1, weight, v128.load(row, 16));
      if (vectors > 2) s2 = addProduct(s2, weight, v128.load(row, 32));
      if (vectors > 3) s3 = addProduct(s3, weight, v128.load(row, 48));
      if (vectors > 4) s4 = addProduct(s4, weight, v128.load(row, 64));
      if (vectors > 5) s5 = addProduct(s5, weight, v128.load(row, 80));
    }
    v128.store(to, s0, 0);
    if (vectors > 1) v128.store(to, s1, 16);
    if (vectors > 2) v128.store(to, s2, 32);
    if (vectors > 3) v128.store(to, s3, 48);
    if (vectors > 4) v128.store(to, s4, 64);
    if (vectors > 5) v128.store(to, s5, 80);
  }
}

/** For each of the `lists` that `starts` bounds, writes Σ value × row to a strip of its own, over `vectors` of each row. */
export function sumLists(
  vectors: usize,
  starts: usize,
  lists: usize,
  indices: usize,
  values: usize,
  other: usize,
  rowBytes: usize,
  to: usize,
): void {
  if (vectors == 1) sumRows<One>(starts, lists, indices, values, other, rowBytes, to);
  else if (vectors == 2) sumRows<Two>(starts, lists, indices, values, other, rowBytes, to);
  else if (vectors == 3) sumRows<Three>(starts, lists, indices, values, other, rowBytes, to);
  else if (vectors == 4) sumRows<Four>(starts, lists, indices, values, other, rowBytes, to);
  else if (vectors == 5) sumRows<Five>(starts, lists, indices, values, other, rowBytes, to);
  else sumRows<Six>(starts, lists, indices, values, other, rowBytes, to);
}

/** Writes Σ value × row, over the listed rows. `spare` is a vector. */
export function sumListed(
  list: usize,
  count: usize,
  values: usize,
  other: usize,
  rowBytes: usize,
  to: usize,
  spare: usize,
): void {
  const pass = passBytes(rowBytes);
  store<u32>(spare, 0);
  store<u32>(spare, count, 4);
  for (const end = to + rowBytes; to < end; to += pass, other += pass) {
    sumLists(min(pass, end - to) / VECTOR, spare, 1, list, values, other, rowBytes, to);
  }
}

class Dot {
  /** A vector whose lanes add up to x·row. */
  @inline static spread<Width>(row: usize, x0: v128, x1: v128, x2: v128, x3: v128, x4: v128, x5: v128): v128 {
    const vectors = offsetof<Width>() / VECTOR;
    let sum = mul(x0, v128.load(row, 0));
    if (vectors > 1) sum = addProduct(sum, x1, v128.load(row, 16));
    if (vectors > 2) sum = addProduct(sum, x2, v128.load(row, 32));
    if (vectors > 3) sum = addProduct(sum, x3, v128.load(row, 48));
    if (vectors > 4) sum = addProduct(sum, x4, v128.load(row, 64));
    if (vectors > 5) sum = addProduct(sum, x5, v128.load(row, 80));
    return sum;
  }

  /** Adds the two halves of each vector: those of `a` make the result's first half. */
  @inline static fold(a: v128, b: v128): v128 {
    return add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
  }
}

/** Takes LANES listed rows at a time, up to `end`. */
function dotRows<Width>(list: usize, end: usize, x: usize, other: usize, rowBytes: usize, to: usize, adds: bool): void {
  const vectors = offsetof<Width>() / VECTOR;
  const x0 = v128.load(x, 0);
  const x1 = vectors > 1 ? v128.load(x, 16) : x0;
  const x2 = vectors > 2 ? v128.load(x, 32) : x0;
  const x3 = vectors > 3 ? v128.load(x, 48) : x0;
  const x4 = vectors > 4 ? v128.load(x, 64) : x0;
  const x5 = vectors > 5 ? v128.load(x, 80) : x0;
  for (; list < end; list += LANES * 4, to += VECTOR) {
    let dots = Dot.fold(
      Dot.spread<Width>(other + <usize>load<u32>(list, 0) * rowBytes, x0, x1, x2, x3, x4, x5),
      Dot.spread<Width>(other + <usize>load<u32>(list, 4) * rowBytes, x0, x1, x2, x3, x4, x5),
    );
    if (SINGLE) {
      const rest = Dot.fold(
        Dot.spread<Width>(other + <usize>load<u32>(list, 8) * rowBytes, x0, x1, x2, x3, x4, x5),
        Dot.spread<Width>(other + <usize>load<u32>(list, 12) * rowBytes, x0, x1, x2, x3, x4, x5),
      );
      dots = add(v128.shuffle<f32>(dots, rest, 0, 2, 4, 6), v128.shuffle<f32>(dots, rest, 1, 3, 5, 7));
    }
    v128.store(to, adds ? add(dots, v128.load(to)) : dots);
  }
}

/** `count` is a multiple of LANES. */
function dotWhole(list: usize, count: usize, x: usize, other: usize, rowBytes: usize, to: usize): void {
  const pass = passBytes(rowBytes);
  const end = list + count * 4;
  for (let first: usize = 0; first < rowBytes; first += pass) {
    const vectors = min(pass, rowBytes - first) / VECTOR;
    if (vectors == 1) dotRows<One>(list, end, x + first, other + first, rowBytes, to, first > 0);
    else if (vectors == 2) dotRows<Two>(list, end, x + first, other + first, rowBytes, to, first > 0);
    else if (vectors == 3) dotRows<Three>(list, end, x + first, other + first, rowBytes, to, first > 0);
    else if (vectors == 4) dotRows<Four>(list, end, x + first, other + first, rowBytes, to, first > 0);
    else if (vectors == 5) dotRows<Five>(list, end, x + first, other + first, rowBytes, to, first > 0);
    else dotRows<Six>(list, end, x + first, other + first, rowBytes, to, first > 0);
  }
}

/** Writes x·row for each listed row, and zeros up to a whole vector. `spare` is a vector. */
export function dotListed(
  list: usize,
  count: usize,
  x: usize,
  other: usize,
  rowBytes: usize,
  to: usize,
  spare: usize,
): void {
  const whole = count & ~(LANES - 1);
  dotWhole(list, whole, x, other, rowBytes, to);
  if (whole == count) return;
  for (let k: usize = 0; k < LANES; k++) store<u32>(spare + k * 4, indexAt(list, min(whole + k, count - 1)));
  dotWhole(spare, LANES, x, other, rowBytes, to + whole * SIZE);
  for (let k = count; k < whole + LANES; k++) store<real>(to + k * SIZE, 0);
}
