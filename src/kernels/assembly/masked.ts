// The additive update restricted to observed cells. Each row has a Gram matrix of its own, made from a list of
// either its observed cells or, where that is shorter, its missing ones.
import { CANCELLED, indexAt, LANES, padded, SINGLE, SIZE, TINY, VECTOR } from './layout';
import { Integers, PackedGram, Panels, Reals } from './pointers';
import { addScaled, readRow, writeRow } from './row';
import { clearRecord, measureQuadratic, Measuring, UpdateSums } from './measure';
import { addProduct, splat, Square, sub } from './simd';

/** to = Σ y·yᵀ (rank × rank) over the listed rows y of the other factor, a square of LANES × LANES at a time. */
function outerProducts(list: usize, end: usize, other: usize, rowBytes: usize, to: usize): void {
  for (let j: usize = 0; j < rowBytes; j += VECTOR) {
    for (let k: usize = 0; k <= j; k += VECTOR) {
      let s0 = splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let entry = list; entry < end; entry += 4) {
        const row = other + <usize>load<u32>(entry) * rowBytes;
        const across = v128.load(row + k);
        s0 = addProduct(s0, across, v128.load_splat<real>(row + j));
        s1 = addProduct(s1, across, v128.load_splat<real>(row + j, SIZE));
        if (SINGLE) {
          s2 = addProduct(s2, across, v128.load_splat<real>(row + j, 8));
          s3 = addProduct(s3, across, v128.load_splat<real>(row + j, 12));
        }
      }
      const square = to + (j / SIZE) * rowBytes + k;
      v128.store(square, s0);
      v128.store(square + rowBytes, s1);
      if (LANES == 4) {
        v128.store(square + 2 * rowBytes, s2);
        v128.store(square + 3 * rowBytes, s3);
      }
      if (k < j) Square.turn(square, rowBytes, to + (k / SIZE) * rowBytes + j, rowBytes);
    }
  }
}

/** Completes the row's Gram matrix `own`, and writes 1/p for each component, or 0 where the row says nothing on it. */
function completeGram(own: usize, gram: usize, rank: usize, listsMissing: bool, l2: real, inverses: usize): void {
  const rowBytes = padded(rank) * SIZE;
  if (listsMissing) {
    for (let at: usize = 0; at < rank * rowBytes; at += VECTOR) {
      v128.store(own + at, sub(v128.load(gram + at), v128.load(own + at)));
    }
  }
  for (let j: usize = 0; j < rank; j++) {
    const whole = load<real>(gram + rank * rowBytes + j * SIZE);
    const cell = own + j * (rowBytes + SIZE);
    const p = load<real>(cell) + (listsMissing ? whole : l2);
    store<real>(cell, p);
    const isRounding = listsMissing && !(p > CANCELLED * whole);
    store<real>(inverses + j * SIZE, p > TINY && !isRounding ? 1 / p : 0);
  }
}

/** gradient = x·Gᵢ − product + l1 */
function findGradient(x: usize, product: usize, own: usize, rank: usize, l1: real, gradient: usize): void {
  const rowBytes = padded(rank) * SIZE;
  for (let at: usize = 0; at < rowBytes; at += VECTOR) {
    let sum = sub(splat(l1), v128.load(product + at));
    for (let j: usize = 0; j < rank; j++) {
      sum = addProduct(sum, v128.load_splat<real>(x + j * SIZE), v128.load(own + j * rowBytes + at));
    }
    v128.store(gradient + at, sum);
  }
}

/** xⱼ ← max(xⱼ − gradientⱼ/Gᵢ[j, j], 0) for each j in turn, keeping the gradient up to date. */
function sweepRow(x: usize, gradient: usize, own: usize, inverses: usize, rank: usize, penalised: bool): void {
  const rowBytes = padded(rank) * SIZE;
  for (let j: usize = 0; j < rank; j++) {
    const old = load<real>(x + j * SIZE);
    const inverse = load<real>(inverses + j * SIZE);
    let value = old - load<real>(gradient + j * SIZE) * inverse;
    if (value < TINY || (penalised && inverse == 0)) value = 0;
    if (value == old) continue;
    store<real>(x + j * SIZE, value);
    addScaled(gradient, value - old, own + j * rowBytes, rowBytes);
  }
}

function anyPositive(values: usize, bytes: usize): bool {
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    if (v128.any_true(v128.gt<real>(v128.load(values + at), splat(0)))) return true;
  }
  return false;
}

/**
 * As updateComplete, with missing cells counted as zeros in `products`. Row i has Gᵢ = Σ y·yᵀ + l2·I, over the rows y of
 * the `other` factor (row-major) at its observed cells. Scratch: padded(rank) + 4 rows.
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
  const rowBytes = padded(rank) * SIZE;
  const x = scratch;
  const product = x + rowBytes;
  const gradient = product + rowBytes;
  const inverses = gradient + rowBytes;
  const own = inverses + rowBytes;
  for (let row = task * rowsPerTask; row < min(length, (task + 1) * rowsPerTask); row++) {
    readRow(from, row, rank, x);
    readRow(products, row, rank, product);
    const list = maskIndices + indexAt(maskStarts, row) * 4;
    const listEnd = maskIndices + indexAt(maskStarts, row + 1) * 4;
    outerProducts(list, listEnd, other, rowBytes, own);
    completeGram(own, gram, rank, listsMissing, l2, inverses);
    findGradient(x, product, own, rank, l1, gradient);
    if (flags & Measuring.Before) measureQuadratic(record, x, gradient, product, rowBytes, l1, flags, ratio);
    if (anyPositive(product, rowBytes)) {
      for (let sweep: u32 = 0; sweep < sweeps; sweep++) sweepRow(x, gradient, own, inverses, rank, l1 > 0);
    } else if (sweeps > 0) {
      memory.fill(x, 0, rowBytes);
    }
    if (flags & Measuring.After) {
      findGradient(x, product, own, rank, l1, gradient);
      measureQuadratic(record, x, gradient, product, rowBytes, l1, flags, ratio);
    }
    writeRow(x, to, row, rank);
  }
}
