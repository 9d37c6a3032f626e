// The additive update under the Kullback-Leibler loss, row by row over the nonzero cells.
//
// For a row x with counts v, the fit is y = Σⱼ xⱼ·hⱼ and the loss is c·x − Σ v·log y plus a constant, where cⱼ is
// the sum of hⱼ over the observed cells. No formula minimises that over one xⱼ, so each takes a Newton step,
// bent so that it always descends (docs/algorithm.md).
import { CANCELLED, indexAt, padded, SINGLE, SIZE, TINY, VECTOR, LANES } from './layout';
import { Doubles, Integers, Panels, Reals } from './pointers';
import { addScaled, readRow, writeRow } from './row';
import { logarithm } from './logarithm';
import { clearRecord, measureKkt, measureNorms, Measuring, UpdateSums } from './measure';
import { add, addProduct, div, larger, largestLane, mul, splat, Square, total } from './simd';

/** The least value of the fit: it keeps v/y² finite. */
const FLOOR: real = <real>(SINGLE ? 1e-12 : 1e-30);

/** Writes one vector of `bytes` per component, holding it at each listed row. The last row is repeated as padding. */
function gather(list: usize, count: usize, other: usize, rowBytes: usize, h: usize, bytes: usize): void {
  for (let k: usize = 0; k < count; k += LANES) {
    const a = other + indexAt(list, k) * rowBytes;
    const b = other + indexAt(list, min(k + 1, count - 1)) * rowBytes;
    const c = other + indexAt(list, min(k + 2, count - 1)) * rowBytes;
    const d = other + indexAt(list, min(k + 3, count - 1)) * rowBytes;
    for (let at: usize = 0; at < rowBytes; at += VECTOR) {
      Square.turnRows(a + at, b + at, c + at, d + at, h + (at / SIZE) * bytes + k * SIZE, bytes);
    }
  }
}

/** y = Σⱼ xⱼ·hⱼ, at the row's nonzero cells. */
function findFit(x: usize, rank: usize, h: usize, bytes: usize, y: usize): void {
  const first = v128.load_splat<real>(x);
  for (let at: usize = 0; at < bytes; at += VECTOR) v128.store(y + at, mul(first, v128.load(h + at)));
  for (let j: usize = 1; j < rank; j++) {
    const value = load<real>(x + j * SIZE);
    if (value > 0) addScaled(y, value, h + j * bytes, bytes);
  }
}

/** Pads with zeros to a whole vector. Rows are often too short to repay a call of memory.copy. */
function copyCounts(from: usize, count: usize, to: usize): void {
  for (let at: usize = 0; at < count * SIZE; at += VECTOR) v128.store(to + at, v128.load(from + at));
  v128.store(to + count * SIZE, splat(0));
}

/** c, with l1 added. `sums` are the components' sums over all cells, in double precision. */
function findCosts(
  list: usize,
  end: usize,
  listsMissing: bool,
  other: usize,
  rank: usize,
  sums: usize,
  l1: real,
  listed: usize,
  costs: usize,
): void {
  const rowBytes = padded(rank) * SIZE;
  for (let at: usize = 0; at < rowBytes; at += VECTOR) {
    let sum = splat(0);
    for (let entry = list; entry < end; entry += 4)
      sum = add(sum, v128.load(other + <usize>load<u32>(entry) * rowBytes + at));
    v128.store(listed + at, sum);
  }
  for (let j: usize = 0; j < rank; j++) {
    const whole = load<f64>(sums + j * 8);
    const part = <f64>load<real>(listed + j * SIZE);
    const observed = listsMissing ? max(whole - part, <f64>CANCELLED * whole) : part;
    store<f64>(costs + j * 8, observed + <f64>l1);
  }
}

/** `pull` is Σ v·h/y, `bend` is Σ v·(h/y)² and `steepest` is the largest h/y. */
function newtonStep(cost: f64, l2: f64, pull: f64, bend: f64, steepest: f64): f64 {
  const gradient = cost - pull;
  if (gradient > 0) return -gradient / (bend + l2 + gradient * steepest);
  if (bend <= 0 || cost + l2 <= 0) return 0;
  const decay = bend / pull;
  const linear = l2 + cost * decay;
  if (l2 > 0) return (-2 * gradient) / (linear + sqrt(linear * linear - 4 * l2 * decay * gradient));
  return -gradient / linear;
}

/** Each component's pass also applies the step before it to y, so y lags by the last step on return. */
function sweepRow(x: usize, rank: usize, costs: usize, l2: real, v: usize, y: usize, h: usize, bytes: usize): void {
  const floor = splat(FLOOR);
  let step = splat(0);
  for (let j: usize = 0, previous = h; j < rank; j++, previous = h, h += bytes) {
    let pull = splat(0);
    let bend = pull;
    let steepest = pull;
    for (let at: usize = 0; at < bytes; at += VECTOR) {
      const fit = larger(addProduct(v128.load(y + at), step, v128.load(previous + at)), floor);
      v128.store(y + at, fit);
      const share = div(v128.load(h + at), fit);
      const weighted = mul(share, v128.load(v + at));
      pull = add(pull, weighted);
      bend = addProduct(bend, weighted, share);
      steepest = larger(steepest, share);
    }
    const old = load<real>(x + j * SIZE);
    const cost = load<f64>(costs + j * 8) + <f64>(l2 * old);
    let value = old + <real>newtonStep(cost, l2, total(pull), total(bend), largestLane(steepest));
    if (!(value > TINY)) value = 0;
    store<real>(x + j * SIZE, value);
    step = splat(value - old);
  }
}

/** Overwrites y. The objective lacks the constant −Σv. */
function measureRow(
  record: UpdateSums,
  x: usize,
  rank: usize,
  costs: usize,
  l2: real,
  v: usize,
  y: usize,
  h: usize,
  bytes: usize,
  flags: Measuring,
  ratio: real,
  gradient: usize,
): void {
  findFit(x, rank, h, bytes, y);
  let objective: f64 = 0;
  for (let first: usize = 0; first < bytes; first += 32 * VECTOR) {
    let sum = splat(0);
    for (let at = first; at < min(bytes, first + 32 * VECTOR); at += VECTOR) {
      const count = v128.load(v + at);
      const quotient = div(count, larger(v128.load(y + at), splat(FLOOR)));
      v128.store(y + at, quotient);
      sum = addProduct(sum, count, logarithm(larger(quotient, splat(TINY))));
    }
    objective += total(sum);
  }
  const rowBytes = padded(rank) * SIZE;
  v128.store(gradient + rowBytes - VECTOR, splat(0));
  for (let j: usize = 0; j < rank; j++) {
    const value = <f64>load<real>(x + j * SIZE);
    const cost = load<f64>(costs + j * 8);
    objective += value * (cost + (<f64>l2 * value) / 2);
    if (!(flags & Measuring.WithKkt)) continue;
    let pull = splat(0);
    for (let at: usize = 0; at < bytes; at += VECTOR)
      pull = addProduct(pull, v128.load(y + at), v128.load(h + j * bytes + at));
    store<real>(gradient + j * SIZE, <real>(cost + <f64>l2 * value - total(pull)));
  }
  record.objective += objective;
  measureNorms(record, x, rowBytes, flags);
  if (flags & Measuring.WithKkt) measureKkt(record, x, gradient, rowBytes, ratio);
}

/**
 * As updateMasked, under the KL loss. V (length × depth) is the compressed `starts`, `indices` and `values`, and `sums`
 * are the column sums of the `other` factor (depth × rank, row-major). `maskStarts` is null if no cell is missing.
 * Scratch: 4 rows, and padded(rank) + 2 vectors as long as the longest row.
 */
export function updateDivergence(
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
  sums: Doubles,
  depth: usize,
  l2: real,
  other: Reals,
  maskStarts: Integers,
  maskIndices: Integers,
  listsMissing: bool,
  starts: Integers,
  indices: Integers,
  values: Reals,
): void {
  const record = clearRecord(records, task);
  const rowBytes = padded(rank) * SIZE;
  const x = scratch;
  const spare = x + rowBytes;
  const costs = spare + rowBytes;
  const v = costs + 2 * rowBytes;
  if (!maskStarts) findCosts(0, 0, true, other, rank, sums, l1, spare, costs);
  let gatheredAll = false;
  for (let row = task * rowsPerTask; row < min(length, (task + 1) * rowsPerTask); row++) {
    const first = indexAt(starts, row);
    const count = indexAt(starts, row + 1) - first;
    const bytes = padded(count) * SIZE;
    const y = v + bytes;
    const h = y + bytes;
    copyCounts(values + first * SIZE, count, v);
    if (!gatheredAll || count < depth) gather(indices + first * 4, count, other, rowBytes, h, bytes);
    gatheredAll = count == depth;
    if (maskStarts) {
      const list = maskIndices + indexAt(maskStarts, row) * 4;
      const listEnd = maskIndices + indexAt(maskStarts, row + 1) * 4;
      findCosts(list, listEnd, listsMissing, other, rank, sums, l1, spare, costs);
    }
    readRow(from, row, rank, x);
    if (flags & Measuring.Before) measureRow(record, x, rank, costs, l2, v, y, h, bytes, flags, ratio, spare);
    for (let sweep: u32 = 0; sweep < sweeps; sweep++) {
      if (count == 0) memory.fill(x, 0, rowBytes);
      findFit(x, rank, h, bytes, y);
      sweepRow(x, rank, costs, l2, v, y, h, bytes);
    }
    if (flags & Measuring.After) measureRow(record, x, rank, costs, l2, v, y, h, bytes, flags, ratio, spare);
    writeRow(x, to, row, rank);
  }
}
