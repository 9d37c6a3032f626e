// Brings the data into the kernels' memory: scaled, in the working precision, with missing cells as zeros.
import { indexAt, LANES, PANEL, SIZE, STRIP, TINY, VECTOR } from './layout';
import { Doubles, Integers, Panels, Reals } from './pointers';
import { addProduct, mul, splat, Square, total } from './simd';

/** Values whose squares are summed in the working precision before the sum moves to double. */
const STRETCH: usize = 8 * VECTOR;

/** Scales values in place, zeroes those that are missing or tiny, and returns their sum of squares. */
function clean(first: usize, end: usize, scale: real): f64 {
  const factor = splat(scale);
  const tiny = splat(TINY);
  let squares: f64 = 0;
  for (let stretch = first; stretch < end; stretch += STRETCH) {
    let sum = splat(0);
    for (let at = stretch, stop = min(end, stretch + STRETCH); at < stop; at += VECTOR) {
      const scaled = mul(v128.load(at), factor);
      const value = v128.and(scaled, v128.gt<real>(v128.abs<real>(scaled), tiny));
      v128.store(at, value);
      sum = addProduct(sum, value, value);
    }
    squares += total(sum);
  }
  return squares;
}

/** Task `task` cleans its share of `bytes`, which are whole vectors, and writes squares[task]. */
export function cleanValues(
  task: usize,
  _scratch: usize,
  values: Reals,
  bytes: usize,
  bytesPerTask: usize,
  scale: real,
  squares: Doubles,
): void {
  const first = values + task * bytesPerTask;
  const end = values + min(bytes, (task + 1) * bytesPerTask);
  store<f64>(squares + task * 8, clean(first, end, scale));
}

/** Makes panel `task` from PANEL staged rows of `columns` values each. It may read a vector past their end. */
export function packRows(
  task: usize,
  _scratch: usize,
  staged: Reals,
  columns: usize,
  tiles: Panels,
  tileStride: usize,
): void {
  const rowBytes = columns * SIZE;
  const panel = tiles + task * tileStride;
  for (let k: usize = 0; k < columns; k += LANES) {
    for (let row: usize = 0; row < PANEL; row += LANES) {
      Square.turn(staged + (task * PANEL + row) * rowBytes + k * SIZE, rowBytes, panel + k * STRIP + row * SIZE, STRIP);
    }
  }
  memory.fill(panel + columns * STRIP, 0, tileStride - columns * STRIP);
}

/** Adds to panel `task` a strip from each of the staged rows. */
export function packColumns(
  task: usize,
  _scratch: usize,
  staged: Reals,
  rows: usize,
  columns: usize,
  tiles: Panels,
  tileStride: usize,
): void {
  const bytes = min(PANEL, columns - task * PANEL) * SIZE;
  for (let row: usize = 0; row < rows; row++) {
    memory.copy(tiles + task * tileStride + row * STRIP, staged + row * columns * SIZE + task * STRIP, bytes);
  }
}

/** Adds to counts[index] for the entries of one stretch. */
export function countIndices(
  _task: usize,
  _scratch: usize,
  indices: Integers,
  first: usize,
  end: usize,
  counts: Integers,
): void {
  for (let entry = first; entry < end; entry++) {
    const count = counts + (indexAt(indices, entry) << 2);
    store<u32>(count, load<u32>(count) + 1);
  }
}

/** Turns counts into the place where each row starts. */
export function startsFromCounts(_task: usize, _scratch: usize, counts: Integers, rows: usize): void {
  for (let row: usize = 0, start: usize = 0; row < rows; row++) {
    const count = indexAt(counts, row);
    store<u32>(counts + (row << 2), start);
    start += count;
  }
}

/** The first entry from `low` on whose index is not below `index`, or `high`. */
function firstFrom(indices: usize, low: usize, high: usize, index: usize): usize {
  while (low < high) {
    const middle = (low + high) >> 1;
    const isBelow = indexAt(indices, middle) < index;
    low = select<usize>(middle + 1, low, isBelow);
    high = select<usize>(high, middle, isBelow);
  }
  return low;
}

/**
 * Deals the entries of some rows out to the rows of the transpose; next[index] moves on. `values` may be null.
 * A task takes one band of indices, so that the places it writes to are few enough to stay in the cache.
 */
export function scatterRows(
  task: usize,
  _scratch: usize,
  starts: Integers,
  indices: Integers,
  values: Reals,
  first: usize,
  end: usize,
  band: usize,
  next: Integers,
  toIndices: Integers,
  toValues: Reals,
): void {
  const beyond = (task + 1) * band;
  for (let row = first; row < end; row++) {
    const last = indexAt(starts, row + 1);
    let entry = indexAt(starts, row);
    if (task > 0) entry = firstFrom(indices, entry, last, task * band);
    for (; entry < last && indexAt(indices, entry) < beyond; entry++) {
      const cursor = next + (indexAt(indices, entry) << 2);
      const place = <usize>load<u32>(cursor);
      store<u32>(cursor, place + 1);
      store<u32>(toIndices + (place << 2), row);
      if (values) store<real>(toValues + place * SIZE, load<real>(values + entry * SIZE));
    }
  }
}
