// The update of a factor under the Kullback-Leibler loss, row by row over the nonzero cells.
import { CountRow, measureRow } from './count-row';
import { findFit, findPull, isNearOptimum, newtonRow } from './divergence-newton';
import { fitFromGathered, gatherAll, pullFromGathered, sweepRow } from './divergence-sweep';
import { CANCELLED, indexAt, padded, SIZE, STRIP, VECTOR } from './layout';
import { clearRecord, Measuring, UpdateSums } from './measure';
import { Doubles, Integers, Panels, Reals } from './pointers';
import { copyScaled, readRow, writeRow } from './row';
import { add, splat } from './simd';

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

function measureGathered(record: UpdateSums, row: CountRow, flags: Measuring, ratio: real): void {
  if (flags & Measuring.WithKkt) {
    fitFromGathered(row);
    pullFromGathered(row);
  }
  fitFromGathered(row);
  measureRow(record, row, flags, ratio);
}

function updateBySweeps(record: UpdateSums, row: CountRow, sweeps: u32, flags: Measuring, ratio: real): void {
  if (flags & Measuring.Before) measureGathered(record, row, flags, ratio);
  for (let sweep: u32 = 0; sweep < sweeps; sweep++) {
    if (row.count == 0) memory.fill(row.x + row.frozen * SIZE, 0, row.rowBytes - row.frozen * SIZE);
    fitFromGathered(row);
    sweepRow(row);
  }
  if (flags & Measuring.After) measureGathered(record, row, flags, ratio);
}

function updateByNewton(
  record: UpdateSums,
  row: CountRow,
  hessian: usize,
  steps: u32,
  flags: Measuring,
  ratio: real,
): void {
  findPull(row);
  if (flags & Measuring.Before) measureRow(record, row, flags, ratio);
  for (let step: u32 = 0; step < steps; step++) {
    if (step > 0) findPull(row);
    if (!isNearOptimum(row)) {
      gatherAll(row);
      sweepRow(row);
      if (flags & Measuring.After) findFit(row, row.x, row.y);
    } else if (!newtonRow(row, hessian, row.spare + row.rowBytes)) break;
  }
  if (!(flags & Measuring.After)) return;
  if (flags & Measuring.WithKkt) findPull(row);
  measureRow(record, row, flags, ratio);
}

/**
 * As updateMasked, under the KL loss. V (length × depth) is `scale` times the compressed `starts`, `indices` and
 * `values`, and `sums` are the column sums of the `other` factor (depth × rank, row-major). `maskStarts` is null if no cell is missing.
 * `hessians` has for each row the address of its Hessian (rank rows, zero at first), or 0 if it is to be swept.
 * Scratch: a strip, 6 rows, padded(rank) + 3 vectors as long as the longest row, and what a Newton step needs.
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
  scale: real,
  frozen: usize,
  hessians: Integers,
): void {
  const record = clearRecord(records, task);
  const rowBytes = padded(rank) * SIZE;
  const row = changetype<CountRow>(scratch);
  row.rank = rank;
  row.frozen = frozen;
  row.other = other;
  row.rowBytes = rowBytes;
  row.l2 = l2;
  row.x = scratch + STRIP;
  row.pull = row.x + rowBytes;
  row.spare = row.pull + rowBytes;
  row.costs = row.spare + 2 * rowBytes;
  row.v = row.costs + 2 * rowBytes;
  if (!maskStarts) findCosts(0, 0, true, other, rank, sums, l1, row.spare, row.costs);
  let gatheredAll = false;
  for (let at = task * rowsPerTask; at < min(length, (task + 1) * rowsPerTask); at++) {
    const first = indexAt(starts, at);
    row.count = indexAt(starts, at + 1) - first;
    row.indices = indices + first * 4;
    row.bytes = padded(row.count) * SIZE;
    row.y = row.v + row.bytes;
    row.free = row.y + row.bytes;
    copyScaled(row.v, scale, values + first * SIZE, row.bytes);
    v128.store(row.v + row.count * SIZE, splat(0));
    if (maskStarts) {
      const list = maskIndices + indexAt(maskStarts, at) * 4;
      const listEnd = maskIndices + indexAt(maskStarts, at + 1) * 4;
      findCosts(list, listEnd, listsMissing, other, rank, sums, l1, row.spare, row.costs);
    }
    readRow(from, at, rank, row.x);
    const hessian = indexAt(hessians, at);
    if (hessian) {
      updateByNewton(record, row, hessian, sweeps, flags, ratio);
    } else {
      if (!gatheredAll || row.count < depth) gatherAll(row);
      updateBySweeps(record, row, sweeps, flags, ratio);
    }
    gatheredAll = !hessian && row.count == depth;
    writeRow(row.x, to, at, rank);
  }
}
