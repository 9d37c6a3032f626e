// The additive update restricted to observed cells, on half a panel of rows at a time.
import { CANCELLED, HALF, padded, PANEL, rowAt, SIZE, STRIP, TINY, VECTOR } from './layout';
import { findOwnGrams } from './masked-grams';
import { clearRecord, measureQuadratic, Measuring, UpdateSums } from './measure';
import { Integers, PackedGram, Panels, Reals } from './pointers';
import { add, addProduct, div, mul, positivePart, splat, sub } from './simd';

function copyHalves(to: usize, toStep: usize, from: usize, fromStep: usize, rank: usize): void {
  for (let j: usize = 0; j < rank; j++, to += toStep, from += fromStep) {
    v128.store(to, v128.load(from, 0), 0);
    v128.store(to, v128.load(from, 16), 16);
    v128.store(to, v128.load(from, 32), 32);
    v128.store(to, v128.load(from, 48), 48);
  }
}

/**
 * Moves the diagonal p of each row's Gram matrix to `diagonals`, and writes −1/p to `steps`, or 0 where the row says
 * nothing on the component. `wholes` is the diagonal from which the listed cells were taken away, if they were.
 */
function takeDiagonals(grams: usize, rank: usize, wholes: usize, l2: real, diagonals: usize, steps: usize): void {
  for (let j: usize = 0; j < rank; j++, grams += (padded(rank) + 1) * HALF) {
    const whole = wholes ? load<real>(wholes + j * SIZE) : l2;
    const least = splat(wholes ? max(TINY, CANCELLED * whole) : TINY);
    for (let at: usize = 0; at < HALF; at += VECTOR) {
      const p = add(v128.load(grams + at), splat(whole));
      v128.store(grams + at, splat(0));
      v128.store(diagonals + j * HALF + at, p);
      v128.store(steps + j * HALF + at, v128.and(div(splat(-1), p), v128.gt<real>(p, least)));
    }
  }
}

class Component {
  /** Where the loss ignores a value, it stays if `stays` is all ones, and otherwise becomes zero. */
  @inline static move(x: usize, q: v128, steps: usize, stays: v128): void {
    const step = v128.load(steps);
    const kept = v128.and(v128.and(v128.load(x), stays), v128.eq<real>(step, splat(0)));
    v128.store(x, v128.or(positivePart(mul(q, step)), kept));
  }
}

/**
 * As sweepPanel, with each row's own Gram matrix. If `gradient` is not 0, it is written, nothing moves, and `steps`
 * has to be the diagonals.
 */
function sweepRows(x: usize, product: usize, grams: usize, rank: usize, l1: real, steps: usize, gradient: usize): void {
  const penalty = splat(l1);
  const stays = v128.eq<real>(penalty, splat(0));
  const end = x + rank * HALF;
  for (let at: usize = 0; at < rank * HALF; at += HALF, grams += padded(rank) * HALF) {
    let q0 = sub(penalty, v128.load(product + at, 0));
    let q1 = sub(penalty, v128.load(product + at, 16));
    let q2 = sub(penalty, v128.load(product + at, 32));
    let q3 = sub(penalty, v128.load(product + at, 48));
    for (let half = x, pair = grams; half < end; half += HALF, pair += HALF) {
      q0 = addProduct(q0, v128.load(pair, 0), v128.load(half, 0));
      q1 = addProduct(q1, v128.load(pair, 16), v128.load(half, 16));
      q2 = addProduct(q2, v128.load(pair, 32), v128.load(half, 32));
      q3 = addProduct(q3, v128.load(pair, 48), v128.load(half, 48));
    }
    if (gradient) {
      v128.store(gradient + at, addProduct(q0, v128.load(steps + at, 0), v128.load(x + at, 0)), 0);
      v128.store(gradient + at, addProduct(q1, v128.load(steps + at, 16), v128.load(x + at, 16)), 16);
      v128.store(gradient + at, addProduct(q2, v128.load(steps + at, 32), v128.load(x + at, 32)), 32);
      v128.store(gradient + at, addProduct(q3, v128.load(steps + at, 48), v128.load(x + at, 48)), 48);
    } else {
      Component.move(x + at, q0, steps + at, stays);
      Component.move(x + at + 16, q1, steps + at + 16, stays);
      Component.move(x + at + 32, q2, steps + at + 32, stays);
      Component.move(x + at + 48, q3, steps + at + 48, stays);
    }
  }
}

/** A row with no positive product is best fitted by zeros. */
function clearUnreached(x: usize, product: usize, bytes: usize): void {
  for (let lanes: usize = 0; lanes < HALF; lanes += VECTOR) {
    let isReached = splat(0);
    for (let at = lanes; at < bytes; at += HALF) {
      isReached = v128.or(isReached, v128.gt<real>(v128.load(product + at), splat(0)));
    }
    if (i32x4.all_true(isReached)) continue;
    for (let at = lanes; at < bytes; at += HALF) v128.store(x + at, v128.and(v128.load(x + at), isReached));
  }
}

/**
 * As updateComplete, with missing cells counted as zeros in `products`. Row i has Gᵢ = Σ y·yᵀ + l2·I, over the rows y of
 * the `other` factor (row-major) at its observed cells. `rowsPerTask` is whole half panels.
 * Scratch: padded(rank) × (padded(rank) + 5) half strips, and padded(rank)² vectors.
 */
export function updateMasked(
  task: usize,
  scratch: usize,
  from: Panels,
  to: Panels,
  length: usize,
  rank: usize,
  rowsPerTask: usize,
  sweeps: u32,
  l1: real,
  flags: Measuring,
  ratio: real,
  records: UpdateSums,
  products: Panels,
  gram: PackedGram,
  l2: real,
  other: Reals,
  maskStarts: Integers,
  maskIndices: Integers,
  listsMissing: bool,
): void {
  const record = clearRecord(records, task);
  const bytes = rank * HALF;
  const x = scratch;
  const product = x + bytes;
  const gradient = product + bytes;
  const diagonals = gradient + bytes;
  const steps = diagonals + bytes;
  const grams = steps + bytes;
  const spare = grams + padded(rank) * padded(rank) * HALF;
  for (let row = task * rowsPerTask; row < min(length, (task + 1) * rowsPerTask); row += PANEL / 2) {
    copyHalves(x, HALF, rowAt(from, row, rank), STRIP, rank);
    copyHalves(product, HALF, rowAt(products, row, rank), STRIP, rank);
    findOwnGrams(row, length, maskStarts, maskIndices, other, rank, listsMissing ? gram : 0, grams, spare);
    takeDiagonals(grams, rank, listsMissing ? gram + rank * padded(rank) * SIZE : 0, l2, diagonals, steps);
    for (let sweep: u32 = 0; sweep <= sweeps; sweep++) {
      const measuresStart = sweep == 0 && (flags & Measuring.Before) != 0;
      const measuresEnd = sweep == sweeps && (flags & Measuring.After) != 0;
      if (measuresStart || measuresEnd) {
        sweepRows(x, product, grams, rank, l1, diagonals, gradient);
        measureQuadratic(record, x, gradient, product, bytes, l1, flags, ratio);
      }
      if (sweep == sweeps) break;
      if (sweep == 0) clearUnreached(x, product, bytes);
      sweepRows(x, product, grams, rank, l1, steps, 0);
    }
    copyHalves(rowAt(to, row, rank), STRIP, x, HALF, rank);
  }
}
