// The additive update under the Kullback-Leibler loss, line by line over the nonzero cells.
//
// For a line x with counts v, the fit is y = Σⱼ xⱼ·hⱼ and the loss is c·x − Σ v·log y plus a constant, where cⱼ is
// the sum of hⱼ over the observed cells. No formula minimises that over one xⱼ, so each takes a Newton step,
// bent so that it always descends (docs/algorithm.md).
import { CANCELLED, indexAt, padded, SINGLE, SIZE, TINY, VECTOR, LANES } from './layout';
import { addScaled, readLine, writeLine } from './line';
import { logarithm } from './logarithm';
import { AFTER, BEFORE, clearRecord, measureKkt, measureSize, OBJECTIVE, WITH_KKT } from './measure';
import { add, addProduct, addTo, div, larger, largestLane, mul, splat, Square, total } from './simd';

/** The least value of the fit: it keeps v/y² finite. */
const FLOOR: real = <real>(SINGLE ? 1e-12 : 1e-30);

/** Writes one vector of `bytes` per component, holding it at each listed row. The last row is repeated as padding. */
function gather(list: usize, count: usize, rows: usize, rowBytes: usize, h: usize, bytes: usize): void {
  for (let k: usize = 0; k < count; k += LANES) {
    const a = rows + indexAt(list, k) * rowBytes;
    const b = rows + indexAt(list, min(k + 1, count - 1)) * rowBytes;
    const c = rows + indexAt(list, min(k + 2, count - 1)) * rowBytes;
    const d = rows + indexAt(list, min(k + 3, count - 1)) * rowBytes;
    for (let at: usize = 0; at < rowBytes; at += VECTOR) {
      Square.turnRows(a + at, b + at, c + at, d + at, h + (at / SIZE) * bytes + k * SIZE, bytes);
    }
  }
}

function findFit(x: usize, rank: usize, h: usize, bytes: usize, y: usize): void {
  const first = v128.load_splat<real>(x);
  for (let at: usize = 0; at < bytes; at += VECTOR) v128.store(y + at, mul(first, v128.load(h + at)));
  for (let j: usize = 1; j < rank; j++) {
    const value = load<real>(x + j * SIZE);
    if (value > 0) addScaled(y, value, h + j * bytes, bytes);
  }
}

/** Pads with zeros to a whole vector. Lines are often too short to repay a call of memory.copy. */
function copyCounts(from: usize, count: usize, to: usize): void {
  for (let at: usize = 0; at < count * SIZE; at += VECTOR) v128.store(to + at, v128.load(from + at));
  v128.store(to + count * SIZE, splat(0));
}

/** c, with l1 added. `sums` are the components' sums over all cells, in double precision. */
function findCosts(
  list: usize,
  end: usize,
  listsMissing: bool,
  rows: usize,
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
      sum = add(sum, v128.load(rows + <usize>load<u32>(entry) * rowBytes + at));
    v128.store(listed + at, sum);
  }
  for (let j: usize = 0; j < rank; j++) {
    const whole = load<f64>(sums + j * 8);
    const part = <f64>load<real>(listed + j * SIZE);
    store<f64>(costs + j * 8, (listsMissing ? max(whole - part, <f64>CANCELLED * whole) : part) + <f64>l1);
  }
}

/** `pull` is Σ v·h/y, `bend` is Σ v·(h/y)² and `steepest` is the largest h/y. */
function newtonStep(cost: f64, l2: f64, pull: f64, bend: f64, steepest: f64): f64 {
  const gradient = cost - pull;
  if (gradient > 0) return -gradient / (bend + l2 + gradient * steepest);
  if (bend <= 0 || cost + l2 <= 0) return 0;
  const decay = bend / pull;
  const linear = l2 + cost * decay;
  return l2 > 0 ? (-2 * gradient) / (linear + sqrt(linear * linear - 4 * l2 * decay * gradient)) : -gradient / linear;
}

/** Each component's pass also applies the step before it to y, so y lags by the last step on return. */
function sweepLine(x: usize, rank: usize, costs: usize, l2: real, v: usize, y: usize, h: usize, bytes: usize): void {
  const floor = splat(FLOOR);
  let step = splat(0);
  for (let j: usize = 0, previous = h; j < rank; j++, previous = h, h += bytes) {
    let pull = splat(0),
      bend = pull,
      steepest = pull;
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
function measureLine(
  record: usize,
  x: usize,
  rank: usize,
  costs: usize,
  l2: real,
  v: usize,
  y: usize,
  h: usize,
  bytes: usize,
  flags: u32,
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
    if (!(flags & WITH_KKT)) continue;
    let pull = splat(0);
    for (let at: usize = 0; at < bytes; at += VECTOR)
      pull = addProduct(pull, v128.load(y + at), v128.load(h + j * bytes + at));
    store<real>(gradient + j * SIZE, <real>(cost + <f64>l2 * value - total(pull)));
  }
  addTo(record + OBJECTIVE, objective);
  measureSize(record, x, rowBytes, flags);
  if (flags & WITH_KKT) measureKkt(record, x, gradient, rowBytes, ratio);
}

/**
 * As updateMasked; `maskStarts` is 0 if no cell is missing, and `depth` is the number of rows.
 * Scratch: 4 rows, and padded(rank) + 2 vectors as long as the longest line.
 */
export function updateDivergence(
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
  sums: usize,
  depth: usize,
  l2: real,
  rows: usize,
  maskStarts: usize,
  maskIndices: usize,
  listsMissing: bool,
  starts: usize,
  indices: usize,
  values: usize,
): void {
  const record = clearRecord(records, task);
  const rowBytes = padded(rank) * SIZE;
  const x = scratch,
    spare = x + rowBytes,
    costs = spare + rowBytes,
    v = costs + 2 * rowBytes;
  if (!maskStarts) findCosts(0, 0, true, rows, rank, sums, l1, spare, costs);
  let gatheredAll = false;
  for (let line = task * linesPerTask; line < min(length, (task + 1) * linesPerTask); line++) {
    const first = indexAt(starts, line);
    const count = indexAt(starts, line + 1) - first;
    const bytes = padded(count) * SIZE;
    const y = v + bytes,
      h = y + bytes;
    copyCounts(values + first * SIZE, count, v);
    if (!gatheredAll || count < depth) gather(indices + first * 4, count, rows, rowBytes, h, bytes);
    gatheredAll = count == depth;
    if (maskStarts) {
      const list = maskIndices + indexAt(maskStarts, line) * 4;
      findCosts(
        list,
        maskIndices + indexAt(maskStarts, line + 1) * 4,
        listsMissing,
        rows,
        rank,
        sums,
        l1,
        spare,
        costs,
      );
    }
    readLine(from, line, rank, x);
    if (flags & BEFORE) measureLine(record, x, rank, costs, l2, v, y, h, bytes, flags, ratio, spare);
    for (let sweep: u32 = 0; sweep < sweeps; sweep++) {
      if (count == 0) memory.fill(x, 0, rowBytes);
      findFit(x, rank, h, bytes, y);
      sweepLine(x, rank, costs, l2, v, y, h, bytes);
    }
    if (flags & AFTER) measureLine(record, x, rank, costs, l2, v, y, h, bytes, flags, ratio, spare);
    writeLine(x, to, line, rank);
  }
}
