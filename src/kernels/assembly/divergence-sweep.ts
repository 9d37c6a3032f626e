// The additive update under the KL loss. No formula minimises the loss over one xⱼ, so each in turn takes a Newton
// step, bent so that it always descends (docs/algorithm.md). All of it reads the other factor as `gatherAll` leaves it.
import { CountRow, FLOOR } from './count-row';
import { turnListed } from './listed-rows';
import { SIZE, TINY, VECTOR } from './layout';
import { addScaled } from './row';
import { add, addProduct, div, larger, largestLane, mul, splat, total } from './simd';

/** Writes hⱼ at the row's nonzero cells, for one component after another, to its free memory. */
export function gatherAll(row: CountRow): void {
  turnListed(row.indices, row.count, row.other, row.rowBytes, row.free, row.bytes);
}

/** y = Σⱼ xⱼ·hⱼ */
export function fitFromGathered(row: CountRow): void {
  const y = row.y;
  const h = row.free;
  const bytes = row.bytes;
  const first = v128.load_splat<real>(row.x);
  for (let at: usize = 0; at < bytes; at += VECTOR) v128.store(y + at, mul(first, v128.load(h + at)));
  for (let j: usize = 1; j < row.rank; j++) {
    const value = load<real>(row.x + j * SIZE);
    if (value > 0) addScaled(y, value, h + j * bytes, bytes);
  }
}

/** Given y, which is overwritten. */
export function pullFromGathered(row: CountRow): void {
  const y = row.y;
  const bytes = row.bytes;
  for (let at: usize = 0; at < bytes; at += VECTOR) {
    v128.store(y + at, div(v128.load(row.v + at), larger(v128.load(y + at), splat(FLOOR))));
  }
  for (let j: usize = 0, h = row.free; j < row.rank; j++, h += bytes) {
    let pull = splat(0);
    for (let at: usize = 0; at < bytes; at += VECTOR) pull = addProduct(pull, v128.load(y + at), v128.load(h + at));
    store<real>(row.pull + j * SIZE, <real>total(pull));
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

/** Given y. Each component's pass also applies the step before it to y, so y lags by the last step on return. */
export function sweepRow(row: CountRow): void {
  const v = row.v;
  const y = row.y;
  const bytes = row.bytes;
  const floor = splat(FLOOR);
  let step = splat(0);
  for (let j = row.frozen, h = row.free + j * bytes, previous = h; j < row.rank; j++, previous = h, h += bytes) {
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
    const old = load<real>(row.x + j * SIZE);
    const cost = load<f64>(row.costs + j * 8) + <f64>(row.l2 * old);
    let value = old + <real>newtonStep(cost, row.l2, total(pull), total(bend), largestLane(steepest));
    if (!(value > TINY)) value = 0;
    store<real>(row.x + j * SIZE, value);
    step = splat(value - old);
  }
}
