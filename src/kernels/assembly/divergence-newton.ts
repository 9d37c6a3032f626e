// A Newton step for a whole row under the KL loss, for rows with many counts.
//
// The Hessian B = Σ (v/y²)·h·hᵀ costs r²/2 a count, against 3r for the rest of a step, so each row keeps its own until
// it is out of date. It only suggests the direction: the gradient and the check on the step are exact, so every step
// descends. The row's free memory holds a vector for the fit's change, and then what newtonScratch counts.
import { CountRow, FLOOR, STRETCH } from './count-row';
import { addPanel } from './gram';
import { PANEL, panelBytes, SINGLE, SIZE, STRIP, TINY, VECTOR } from './layout';
import { dotListed, sumListed, turnListed } from './listed-rows';
import { addScaled } from './row';
import { add, addProduct, div, larger, largestLane, mul, splat, sub, total } from './simd';

/** Counts taken together, so that their rows of the other factor are still in the cache for a second pass. */
const BATCH: usize = 256;
/** With a pull this many times its cost, a component is so far too small that Newton's method would only double it. */
const FAR: f64 = 4;
/** The true Hessian has B·x = s. One that misses that by more than this share is out of date. */
const STALE: real = 0.1;
/** So is one whose curvature along the step proves wrong by more than this factor. */
const MISJUDGED: f64 = 1.5;
const MOST_SWEEPS = 8;
/** The model is solved until a sweep gains under this share of what the earlier ones did. */
const SETTLED: real = 0.003;

/** A step that would gain under this share of the row's counts is only rounding. */
const NEGLIGIBLE: f64 = SINGLE ? 1e-12 : 1e-28;

/** Writes y and the pull. */
export function findPull(row: CountRow): void {
  const quotients = row.free;
  const v = row.v;
  const y = row.y;
  for (let at: usize = 0; at < row.rowBytes; at += VECTOR) v128.store(row.pull + at, splat(0));
  for (let first: usize = 0; first < row.count; first += BATCH) {
    const count = min(BATCH, row.count - first);
    const list = row.indices + first * 4;
    dotListed(list, count, row.x, row.other, row.rowBytes, y + first * SIZE, row.free + row.bytes);
    for (let at = first * SIZE, end = at + count * SIZE, to = quotients; at < end; at += VECTOR, to += VECTOR) {
      const fit = larger(v128.load(y + at), splat(FLOOR));
      v128.store(y + at, fit);
      v128.store(to, div(v128.load(v + at), fit));
    }
    sumListed(list, count, quotients, row.other, row.rowBytes, row.spare, row.free + row.bytes);
    addScaled(row.pull, 1, row.spare, row.rowBytes);
  }
}

/** Writes d·h at each of the row's cells. */
export function findFit(row: CountRow, d: usize, to: usize): void {
  for (let first: usize = 0; first < row.count; first += BATCH) {
    const count = min(BATCH, row.count - first);
    dotListed(row.indices + first * 4, count, d, row.other, row.rowBytes, to + first * SIZE, row.free + row.bytes);
  }
}

/** Given the pull. */
export function isNearOptimum(row: CountRow): bool {
  for (let j = row.frozen; j < row.rank; j++) {
    const cost = load<f64>(row.costs + j * 8) + <f64>(row.l2 * load<real>(row.x + j * SIZE));
    if (!(<f64>load<real>(row.pull + j * SIZE) <= FAR * cost)) return false;
  }
  return true;
}

/** B is the Gram matrix of the rows (√v/y)·h, which are made a panel at a time. */
function findHessian(row: CountRow, hessian: usize): void {
  const rank = row.rank;
  const panel = row.free;
  let sums = panel + panelBytes(rank);
  memory.fill(sums, 0, ((rank * (rank + 3)) / 2) * VECTOR);
  for (let first: usize = 0; first < row.count; first += PANEL) {
    const count = min(PANEL, row.count - first);
    if (count < PANEL) memory.fill(panel, 0, panelBytes(rank));
    turnListed(row.indices + first * 4, count, row.other, row.rowBytes, panel, STRIP);
    for (let at: usize = 0; at < count * SIZE; at += VECTOR) {
      const cell = first * SIZE + at;
      const weight = div(v128.sqrt<real>(v128.load(row.v + cell)), v128.load(row.y + cell));
      for (let to = panel + at, end = panel + rank * STRIP; to < end; to += STRIP) {
        v128.store(to, mul(weight, v128.load(to)));
      }
    }
    addPanel(panel, rank, sums);
  }
  for (let j: usize = 0; j < rank; j++) {
    sums += VECTOR;
    for (let k: usize = 0; k <= j; k++, sums += VECTOR) {
      const value = <real>total(v128.load(sums));
      store<real>(hessian + j * row.rowBytes + k * SIZE, value);
      store<real>(hessian + k * row.rowBytes + j * SIZE, value);
    }
  }
}

function isCurrent(row: CountRow, hessian: usize): bool {
  if (load<real>(hessian) < 0) return false;
  let missed = splat(0);
  let whole = missed;
  for (let at: usize = 0; at < row.rowBytes; at += VECTOR) {
    let product = splat(0);
    for (let j: usize = 0, cell = hessian + at; j < row.rank; j++, cell += row.rowBytes) {
      product = addProduct(product, v128.load_splat<real>(row.x + j * SIZE), v128.load(cell));
    }
    const pull = v128.load(row.pull + at);
    const x = v128.load(row.x + at);
    missed = addProduct(missed, x, v128.abs<real>(sub(product, pull)));
    whole = addProduct(whole, x, pull);
  }
  return total(missed) <= <f64>STALE * total(whole);
}

/**
 * Minimises g·d + ½dᵀ(B + l2·I)d over x + d ≥ 0 by the additive update. `slopes` begins as g, and ends as g + B·d.
 */
function solveModel(row: CountRow, hessian: usize, slopes: usize, d: usize): void {
  const rowBytes = row.rowBytes;
  const l2 = row.l2;
  let gained: real = 0;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let gain: real = 0;
    for (let j = row.frozen; j < row.rank; j++) {
      const least = -load<real>(row.x + j * SIZE);
      const old = load<real>(d + j * SIZE);
      const slope = load<real>(slopes + j * SIZE) + l2 * old;
      if (old == least && slope >= 0) continue;
      const bend = load<real>(hessian + j * rowBytes + j * SIZE) + l2 + TINY;
      const free = old - slope * (1 / bend);
      const moved = free > least ? free : least;
      store<real>(d + j * SIZE, moved);
      addScaled(slopes, moved - old, hessian + j * rowBytes, rowBytes);
      gain -= slope * (moved - old);
    }
    gained += gain;
    if (gain <= SETTLED * gained) return;
  }
}

/**
 * How much of the step to take, given the fall −g·d that it would bring if the loss were straight. With ρ the fit's
 * relative change, the loss rises above that line by Σ v·(ρ − log(1 + ρ)) ≤ ½Σ v·ρ²/(1 + min(ρ, 0)).
 */
function stepLength(row: CountRow, hessian: usize, fall: f64, ridge: f64, modelled: f64): real {
  const v = row.v;
  const y = row.y;
  const change = row.free;
  let bend: f64 = 0;
  let bound: f64 = 0;
  let steepest = splat(0);
  for (let first: usize = 0; first < row.bytes; first += STRETCH) {
    let bends = splat(0);
    let bounds = bends;
    for (let at = first, end = min(row.bytes, first + STRETCH); at < end; at += VECTOR) {
      const ratio = div(v128.load(change + at), v128.load(y + at));
      const drop = larger(splat(0), v128.neg<real>(ratio));
      const term = mul(mul(ratio, v128.load(v + at)), ratio);
      bends = add(bends, term);
      bounds = add(bounds, div(term, larger(sub(splat(1), drop), splat(FLOOR))));
      steepest = larger(steepest, drop);
    }
    bend += total(bends);
    bound += total(bounds);
  }
  if (!(bend < MISJUDGED * modelled && modelled < MISJUDGED * bend)) store<real>(hessian, -1);
  const drop = <f64>largestLane(steepest);
  if (drop < 0.99 && bound + ridge <= 1.5 * fall) return 1;
  // The bent step of a sweep, along d.
  const length = fall / (bend + ridge + fall * drop);
  return length > 0 ? <real>min(length, 0.9) : 0;
}

/** Given y and the pull. Moves x and y, and says whether the step was worth another. */
export function newtonRow(row: CountRow, hessian: usize, slopes: usize): bool {
  if (!isCurrent(row, hessian)) findHessian(row, hessian);
  const d = row.spare;
  for (let at: usize = 0; at < row.rowBytes; at += VECTOR) v128.store(d + at, splat(0));
  for (let j: usize = 0; j < row.rank; j++) store<real>(slopes + j * SIZE, <real>gradientAt(row, j));
  solveModel(row, hessian, slopes, d);
  let fall: f64 = 0;
  let squares: f64 = 0;
  let modelled: f64 = 0;
  let mass: f64 = 0;
  for (let j: usize = 0; j < row.rank; j++) {
    const step = <f64>load<real>(d + j * SIZE);
    const gradient = gradientAt(row, j);
    fall -= gradient * step;
    squares += step * step;
    modelled += (<f64>load<real>(slopes + j * SIZE) - gradient) * step;
    mass += <f64>load<real>(row.x + j * SIZE) * <f64>load<real>(row.pull + j * SIZE);
  }
  if (!(fall > NEGLIGIBLE * mass)) return false;
  findFit(row, d, row.free);
  const length = stepLength(row, hessian, fall, <f64>row.l2 * squares, modelled);
  if (length == 0) return false;
  addScaled(row.y, length, row.free, row.bytes);
  for (let j = row.frozen; j < row.rank; j++) {
    const value = load<real>(row.x + j * SIZE) + length * load<real>(d + j * SIZE);
    store<real>(row.x + j * SIZE, value > TINY ? value : 0);
  }
  return true;
}

function gradientAt(row: CountRow, j: usize): f64 {
  const cost = load<f64>(row.costs + j * 8) + <f64>(row.l2 * load<real>(row.x + j * SIZE));
  return cost - <f64>load<real>(row.pull + j * SIZE);
}
