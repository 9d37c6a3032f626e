// Work on those rows of a row-major factor that a list of indices names.
import { indexAt, LANES, SINGLE, SIZE, STRIP, VECTOR } from './layout';
import { add, addProduct, mul, splat, Square } from './simd';

/** With more sums than this, they and their terms no longer fit the registers. */
const MOST_VECTORS: usize = 6;

/** Rows too wide for the registers are taken in equal parts of this size. */
export function passBytes(rowBytes: usize): usize {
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
  const pass = rowBytes <= MOST_VECTORS * VECTOR ? rowBytes : passBytes(rowBytes);
  store<u32>(spare, 0);
  store<u32>(spare, count, 4);
  for (const end = to + rowBytes; to < end; to += pass, other += pass) {
    sumLists(min(pass, end - to) / VECTOR, spare, 1, list, values, other, rowBytes, to);
  }
}

/** Writes one vector per listed row, whose lanes add up to x·row. */
function spread<Width>(list: usize, count: usize, x: usize, other: usize, rowBytes: usize, to: usize): void {
  const vectors = offsetof<Width>() / VECTOR;
  const x0 = v128.load(x, 0);
  const x1 = vectors > 1 ? v128.load(x, 16) : x0;
  const x2 = vectors > 2 ? v128.load(x, 32) : x0;
  const x3 = vectors > 3 ? v128.load(x, 48) : x0;
  const x4 = vectors > 4 ? v128.load(x, 64) : x0;
  const x5 = vectors > 5 ? v128.load(x, 80) : x0;
  for (const end = list + count * 4; list < end; list += 4, to += VECTOR) {
    const row = other + <usize>load<u32>(list) * rowBytes;
    let sum = mul(x0, v128.load(row, 0));
    if (vectors > 1) sum = addProduct(sum, x1, v128.load(row, 16));
    if (vectors > 2) sum = addProduct(sum, x2, v128.load(row, 32));
    if (vectors > 3) sum = addProduct(sum, x3, v128.load(row, 48));
    if (vectors > 4) sum = addProduct(sum, x4, v128.load(row, 64));
    if (vectors > 5) sum = addProduct(sum, x5, v128.load(row, 80));
    v128.store(to, sum);
  }
}

class Lanes {
  /** The sums of LANES vectors' lanes, as one vector. */
  @inline static totals(at: usize): v128 {
    const a = v128.load(at, 0);
    const b = v128.load(at, 16);
    const ab = add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
    if (!SINGLE) return ab;
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const cd = add(v128.shuffle<f64>(c, d, 0, 2), v128.shuffle<f64>(c, d, 1, 3));
    return add(v128.shuffle<f32>(ab, cd, 0, 2, 4, 6), v128.shuffle<f32>(ab, cd, 1, 3, 5, 7));
  }
}

/** Writes x·row for each listed row, and zeros up to a whole vector. `spare` is count + LANES vectors. */
export function dotListed(
  list: usize,
  count: usize,
  x: usize,
  other: usize,
  rowBytes: usize,
  to: usize,
  spare: usize,
): void {
  const pass = rowBytes <= MOST_VECTORS * VECTOR ? rowBytes : passBytes(rowBytes);
  for (let k = count; k % LANES != 0; k++) v128.store(spare + k * VECTOR, splat(0));
  for (let first: usize = 0; first < rowBytes; first += pass) {
    const vectors = min(pass, rowBytes - first) / VECTOR;
    if (vectors == 1) spread<One>(list, count, x + first, other + first, rowBytes, spare);
    else if (vectors == 2) spread<Two>(list, count, x + first, other + first, rowBytes, spare);
    else if (vectors == 3) spread<Three>(list, count, x + first, other + first, rowBytes, spare);
    else if (vectors == 4) spread<Four>(list, count, x + first, other + first, rowBytes, spare);
    else if (vectors == 5) spread<Five>(list, count, x + first, other + first, rowBytes, spare);
    else spread<Six>(list, count, x + first, other + first, rowBytes, spare);
    for (let at = to, from = spare, end = to + count * SIZE; at < end; at += VECTOR, from += LANES * VECTOR) {
      const totals = Lanes.totals(from);
      v128.store(at, first == 0 ? totals : add(totals, v128.load(at)));
    }
  }
}
