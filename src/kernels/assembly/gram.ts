// For a factor X (length × rank): its Gram matrix XᵀX (rank × rank), then its column sums, all in double precision.
import { padded, panelBytes, panelsOf, SIZE, STRIP, VECTOR } from './layout';
import { Doubles, PackedGram, Panels } from './pointers';
import { add, addProduct, addTo, mul, total } from './simd';

/** Panels summed in the working precision before the sums move to double. */
const STRETCH: usize = 16;

/** For each j, `sums` has a vector for the component's sum and then one for its product with each k ≤ j. */
export function addPanel(panel: usize, rank: usize, sums: usize): void {
  for (let strip = panel; strip < panel + rank * STRIP; strip += STRIP) {
    const x0 = v128.load(strip, 0);
    const x1 = v128.load(strip, 16);
    const x2 = v128.load(strip, 32);
    const x3 = v128.load(strip, 48);
    const x4 = v128.load(strip, 64);
    const x5 = v128.load(strip, 80);
    const x6 = v128.load(strip, 96);
    const x7 = v128.load(strip, 112);
    v128.store(sums, add(v128.load(sums), add(add(add(x0, x1), add(x2, x3)), add(add(x4, x5), add(x6, x7)))));
    sums += VECTOR;
    for (let other = panel; other <= strip; other += STRIP, sums += VECTOR) {
      let even = mul(x0, v128.load(other));
      let odd = mul(x1, v128.load(other, 16));
      even = addProduct(even, x2, v128.load(other, 32));
      odd = addProduct(odd, x3, v128.load(other, 48));
      v128.store(sums, add(v128.load(sums), add(even, odd)));
      even = mul(x4, v128.load(other, 64));
      odd = mul(x5, v128.load(other, 80));
      even = addProduct(even, x6, v128.load(other, 96));
      odd = addProduct(odd, x7, v128.load(other, 112));
      v128.store(sums, add(v128.load(sums), add(even, odd)));
    }
  }
}

function partBytes(rank: usize): usize {
  return (rank + 1) * rank * 8;
}

/** Writes the lower triangle of part `task`. Scratch: rank × (rank + 3) / 2 vectors. */
export function partialGrams(
  task: usize,
  scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  panelsPerTask: usize,
  parts: Doubles,
): void {
  const part = parts + task * partBytes(rank);
  const end = min(panelsOf(length), (task + 1) * panelsPerTask);
  memory.fill(part, 0, partBytes(rank));
  for (let first = task * panelsPerTask; first < end; first += STRETCH) {
    memory.fill(scratch, 0, ((rank * (rank + 3)) / 2) * VECTOR);
    for (let panel = first; panel < min(end, first + STRETCH); panel++) {
      addPanel(factor + panel * panelBytes(rank), rank, scratch);
    }
    for (let j: usize = 0, sums = scratch; j < rank; j++) {
      addTo(part + (rank * rank + j) * 8, total(v128.load(sums)));
      sums += VECTOR;
      for (let k: usize = 0; k <= j; k++, sums += VECTOR) addTo(part + (j * rank + k) * 8, total(v128.load(sums)));
    }
  }
}

/**
 * Adds the parts into the first. Also writes the Gram matrix as the updates read it: `rank` rows of padded(rank)
 * values with zeros on the diagonal, then a row with the diagonal plus `l2`.
 */
export function addGrams(
  _task: usize,
  _scratch: usize,
  parts: Doubles,
  count: usize,
  rank: usize,
  l2: f64,
  gram: PackedGram,
): void {
  const bytes = partBytes(rank);
  for (let part = parts + bytes; part < parts + count * bytes; part += bytes) {
    for (let at: usize = 0; at < bytes; at += VECTOR) {
      v128.store(parts + at, f64x2.add(v128.load(parts + at), v128.load(part + at)));
    }
  }
  const width = padded(rank);
  for (let j: usize = 0; j < rank; j++) {
    for (let k: usize = 0; k < j; k++) {
      const value = load<f64>(parts + (j * rank + k) * 8);
      store<f64>(parts + (k * rank + j) * 8, value);
      store<real>(gram + (j * width + k) * SIZE, <real>value);
      store<real>(gram + (k * width + j) * SIZE, <real>value);
    }
    store<real>(gram + (rank * width + j) * SIZE, <real>(load<f64>(parts + (j * rank + j) * 8) + l2));
  }
}
