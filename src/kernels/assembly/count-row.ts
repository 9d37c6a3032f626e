// One row of the data under the Kullback-Leibler loss, as both of its updates see it.
//
// For a row x with counts v, the fit is y = Σⱼ xⱼ·hⱼ and the loss is c·x − Σ v·log y plus a constant, where cⱼ is
// the sum of hⱼ over the observed cells. Its gradient is c − s, with the pull sⱼ = Σ v·hⱼ/y.
import { SINGLE, SIZE, TINY, VECTOR } from './layout';
import { logarithm } from './logarithm';
import { measureKkt, measureNorms, Measuring, UpdateSums } from './measure';
import { addProduct, div, larger, splat, total } from './simd';

/** The least value of the fit: it keeps v/y² finite. */
export const FLOOR: real = <real>(SINGLE ? 1e-12 : 1e-30);
/** Terms summed in the working precision before the sum moves to double. */
export const STRETCH: usize = 32 * VECTOR;

/** It lives in a thread's scratch memory, as do the vectors that it points at. */
@unmanaged
export class CountRow {
  rank: usize;
  /** So many leading components do not move. */
  frozen: usize;
  /** The other factor, row-major, and the size of one of its rows. */
  other: usize;
  rowBytes: usize;
  l2: real;
  /** Of rowBytes each. */
  x: usize;
  pull: usize;
  spare: usize;
  /** c with l1 added, as doubles. */
  costs: usize;
  /** The nonzero cells: their number, their places, and the size of a vector with a value for each. */
  count: usize;
  indices: usize;
  bytes: usize;
  v: usize;
  y: usize;
  /** Where the memory begins that an update may use as it likes. */
  free: usize;
}

/** Given y, and the pull if the KKT residual is wanted. The objective lacks the constant −Σv. */
export function measureRow(record: UpdateSums, row: CountRow, flags: Measuring, ratio: real): void {
  const v = row.v;
  const y = row.y;
  let objective: f64 = 0;
  for (let first: usize = 0; first < row.bytes; first += STRETCH) {
    let sum = splat(0);
    for (let at = first, end = min(row.bytes, first + STRETCH); at < end; at += VECTOR) {
      const count = v128.load(v + at);
      const quotient = div(count, larger(v128.load(y + at), splat(FLOOR)));
      sum = addProduct(sum, count, logarithm(larger(quotient, splat(TINY))));
    }
    objective += total(sum);
  }
  const gradient = row.spare;
  v128.store(gradient + row.rowBytes - VECTOR, splat(0));
  for (let j: usize = 0; j < row.rank; j++) {
    const value = <f64>load<real>(row.x + j * SIZE);
    const cost = load<f64>(row.costs + j * 8);
    objective += value * (cost + (<f64>row.l2 * value) / 2);
    const slope = cost + <f64>row.l2 * value - <f64>load<real>(row.pull + j * SIZE);
    store<real>(gradient + j * SIZE, j < row.frozen ? 0 : <real>slope);
  }
  record.objective += objective;
  measureNorms(record, row.x, row.rowBytes, flags);
  if (flags & Measuring.WithKkt) measureKkt(record, row.x, gradient, row.rowBytes, ratio);
}
