// The additive update restricted to observed cells. Each line has a Gram matrix of its own, made from a list of
// either its observed cells or, where that is shorter, its missing ones.
import { CANCELLED, indexAt, LANES, padded, SINGLE, SIZE, TINY, VECTOR } from './layout';
import { addScaled, readLine, writeLine } from './line';
import { AFTER, BEFORE, clearRecord, measureQuadratic } from './measure';
import { addProduct, splat, Square, sub } from './simd';

/** to = Σ row·rowᵀ over the listed rows, a square of LANES × LANES at a time. */
function outerProducts(list: usize, end: usize, rows: usize, rowBytes: usize, to: usize): void {
  for (let j: usize = 0; j < rowBytes; j += VECTOR) {
    for (let k: usize = 0; k <= j; k += VECTOR) {
      let s0 = splat(0),
        s1 = s0,
        s2 = s0,
        s3 = s0;
      for (let entry = list; entry < end; entry += 4) {
        const row = rows + <usize>load<u32>(entry) * rowBytes;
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

/** Completes the line's Gram matrix `own`, and writes 1/p for each component, or 0 where the line says nothing on it. */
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
    store<real>(inverses + j * SIZE, p > TINY && (!listsMissing || p > CANCELLED * whole) ? 1 / p : 0);
  }
}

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

function sweepLine(x: usize, gradient: usize, own: usize, inverses: usize, rank: usize, penalised: bool): void {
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

/** As updateComplete, with missing cells counted as zeros in `products`. Scratch: padded(rank) + 4 rows. */
export function updateMasked(
  task: usize,
  scratch: usize,
  from: usize,
  to: usize,
  length: usize,
  rank: usize,
  linesPerTask: usize,
  sweeps: u32,
  l1: real,
  flags: u32,
  ratio: real,
  records: usize,
  products: usize,
  gram: usize,
  l2: real,
  rows: usize,
  maskStarts: usize,
  maskIndices: usize,
  listsMissing: bool,
): void {
  const record = clearRecord(records, task);
  const rowBytes = padded(rank) * SIZE;
  const x = scratch,
    product = x + rowBytes,
    gradient = product + rowBytes,
    inverses = gradient + rowBytes,
    own = inverses + rowBytes;
  for (let line = task * linesPerTask; line < min(length, (task + 1) * linesPerTask); line++) {
    readLine(from, line, rank, x);
    readLine(products, line, rank, product);
    outerProducts(
      maskIndices + indexAt(maskStarts, line) * 4,
      maskIndices + indexAt(maskStarts, line + 1) * 4,
      rows,
      rowBytes,
      own,
    );
    completeGram(own, gram, rank, listsMissing, l2, inverses);
    findGradient(x, product, own, rank, l1, gradient);
    if (flags & BEFORE) measureQuadratic(record, x, gradient, product, rowBytes, l1, flags, ratio);
    if (anyPositive(product, rowBytes)) {
      for (let sweep: u32 = 0; sweep < sweeps; sweep++) sweepLine(x, gradient, own, inverses, rank, l1 > 0);
    } else if (sweeps > 0) {
      memory.fill(x, 0, rowBytes);
    }
    if (flags & AFTER) {
      findGradient(x, product, own, rank, l1, gradient);
      measureQuadratic(record, x, gradient, product, rowBytes, l1, flags, ratio);
    }
    writeLine(x, to, line, rank);
  }
}
