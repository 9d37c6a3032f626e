// The small steps of a randomized SVD and of NNDSVD. The products are those of the solver.
import { combineStrips, ENTRY } from './dense';
import { panelBytes, panelsOf, SIZE, STRIP, TINY, VECTOR } from './layout';
import { Doubles, Integers, Panels } from './pointers';
import { addScaled } from './row';
import { addProduct, larger, mul, positivePart, splat, total } from './simd';

/** Of two components, each `bytes` long with a strip every `stride`. */
function dot(a: usize, b: usize, bytes: usize, stride: usize): f64 {
  let sum = splat(0);
  for (let strip: usize = 0; strip < bytes; strip += stride) {
    let part = splat(0);
    for (let at = strip; at < strip + STRIP; at += VECTOR)
      part = addProduct(part, v128.load(a + at), v128.load(b + at));
    sum = v128.add<real>(sum, part);
  }
  return total(sum);
}

function rescale(component: usize, bytes: usize, stride: usize, scale: real, positiveOnly: bool): void {
  for (let strip = component; strip < component + bytes; strip += stride) {
    for (let at = strip; at < strip + STRIP; at += VECTOR) {
      const value = mul(v128.load(at), splat(scale));
      v128.store(at, positiveOnly ? positivePart(value) : value);
    }
  }
}

/** Gram-Schmidt for one component, again if much of it cancelled. It becomes zero if it lies in the span of the earlier ones. */
export function orthonormalize(
  _task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  component: usize,
): void {
  const stride = panelBytes(rank);
  const bytes = panelsOf(length) * stride;
  const own = factor + component * STRIP;
  let squares = dot(own, own, bytes, stride);
  for (let pass = 0; pass < 3 && squares > <f64>TINY * <f64>TINY; pass++) {
    for (let other = factor; other < own; other += STRIP) {
      const overlap = <real>dot(own, other, bytes, stride);
      for (let strip: usize = 0; strip < bytes; strip += stride) addScaled(own + strip, -overlap, other + strip, STRIP);
    }
    const left = dot(own, own, bytes, stride);
    if (left > 1e-4 * squares) {
      rescale(own, bytes, stride, <real>(1 / sqrt(left)), false);
      return;
    }
    squares = left;
  }
  rescale(own, bytes, stride, 0, false);
}

/** Rotates two rows of doubles until they are orthogonal, and says whether they were not already. */
function separateRows(a: usize, b: usize, size: usize): bool {
  let aa: f64 = 0;
  let bb: f64 = 0;
  let ab: f64 = 0;
  for (let at: usize = 0; at < size * 8; at += 8) {
    const x = load<f64>(a + at);
    const y = load<f64>(b + at);
    aa += x * x;
    bb += y * y;
    ab += x * y;
  }
  if (ab * ab <= 1e-10 * aa * bb) return false;
  const zeta = (bb - aa) / (2 * ab);
  const tangent = copysign(1.0, zeta) / (abs(zeta) + sqrt(1 + zeta * zeta));
  const cosine = 1 / sqrt(1 + tangent * tangent);
  const sine = cosine * tangent;
  for (let at: usize = 0; at < size * 8; at += 8) {
    const x = load<f64>(a + at);
    const y = load<f64>(b + at);
    store<f64>(a + at, cosine * x - sine * y);
    store<f64>(b + at, sine * x + cosine * y);
  }
  return true;
}

/**
 * One sweep of one-sided Jacobi on a Gram matrix, whose rows end as its eigenvectors times their eigenvalues.
 * Writes the rows' lengths, and the number of rotations made.
 */
export function jacobiSweep(
  _task: usize,
  _scratch: usize,
  gram: Doubles,
  size: usize,
  lengths: Doubles,
  rotations: Integers,
): void {
  let count = 0;
  for (let j: usize = 0; j < size; j++) {
    const row = gram + j * size * 8;
    for (let k = j + 1; k < size; k++) count += <i32>separateRows(row, gram + k * size * 8, size);
    let squares: f64 = 0;
    for (let at = row; at < row + size * 8; at += 8) squares += load<f64>(at) * load<f64>(at);
    store<f64>(lengths + j * 8, sqrt(squares));
  }
  store<i32>(rotations, count);
}

/** Component j of `to` becomes Σₖ weights[j, k] × component k of `from`. Scratch: the weights as a list, and a strip. */
export function mixComponents(
  task: usize,
  scratch: usize,
  from: Panels,
  length: usize,
  size: usize,
  weights: Doubles,
  rank: usize,
  panelsPerTask: usize,
  to: Panels,
): void {
  let entry = scratch + (rank + 1) * ENTRY;
  for (let j: usize = 0; j < rank; j++) {
    store<u32>(scratch + j * 4, entry);
    for (let k: usize = 0; k < size; k++, entry += ENTRY) {
      store<u32>(entry, k * STRIP, SIZE);
      store<real>(entry, <real>load<f64>(weights + (j * size + k) * 8));
    }
  }
  store<u32>(scratch + rank * 4, entry);
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    combineStrips(scratch, rank, from + panel * panelBytes(size), to + panel * panelBytes(rank), false, 0, 0, entry);
  }
}

/** ‖max(x, 0)‖ and ‖min(x, 0)‖ of a component x. */
@unmanaged
export class SignedLengths {
  positive: f64;
  negative: f64;
}

/** Writes lengths[task], for component `task`. */
export function signedLengths(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  lengths: SignedLengths,
): void {
  let positive = splat(0);
  let negative = positive;
  for (let panel: usize = 0; panel < panelsOf(length); panel++) {
    const strip = factor + panel * panelBytes(rank) + task * STRIP;
    for (let at = strip; at < strip + STRIP; at += VECTOR) {
      const above = larger(v128.load(at), splat(0));
      const below = v128.sub<real>(above, v128.load(at));
      positive = addProduct(positive, above, above);
      negative = addProduct(negative, below, below);
    }
  }
  const own = changetype<SignedLengths>(changetype<usize>(lengths) + task * offsetof<SignedLengths>());
  own.positive = sqrt(total(positive));
  own.negative = sqrt(total(negative));
}

/** Multiplies component `task` by scales[task], of either sign, and keeps what is positive. */
export function keepPositive(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  scales: Doubles,
): void {
  const stride = panelBytes(rank);
  const scale = <real>load<f64>(scales + task * 8);
  rescale(factor + task * STRIP, panelsOf(length) * stride, stride, scale, true);
}
