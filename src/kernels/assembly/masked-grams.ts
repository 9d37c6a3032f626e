// With gaps, each row of a factor has a Gram matrix of its own, made from a list of either its observed cells or, where
// that is shorter, its missing ones. Half a panel of rows is taken together, with a half strip for each pair of components.
import { HALF, indexAt, LANES, padded, SINGLE, SIZE, VECTOR } from './layout';
import { addProduct, settle, splat, Square, sub } from './simd';

class Outer {
  /** Writes `squares` (1 or 2) squares of LANES × LANES values of Σ y·yᵀ, from byte j of each y down and byte k across. */
  @inline static sum(
    squares: usize,
    list: usize,
    end: usize,
    other: usize,
    rowBytes: usize,
    j: usize,
    k: usize,
    to: usize,
  ): void {
    let a0 = splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    for (let entry = list; entry < end; entry += 4) {
      const row = other + <usize>load<u32>(entry) * rowBytes;
      const left = v128.load(row + k);
      const right = squares > 1 ? v128.load(row + k, VECTOR) : left;
      const y0 = v128.load_splat<real>(row + j);
      const y1 = v128.load_splat<real>(row + j, SIZE);
      a0 = addProduct(a0, left, y0);
      a1 = addProduct(a1, left, y1);
      if (squares > 1) b0 = addProduct(b0, right, y0);
      if (squares > 1) b1 = addProduct(b1, right, y1);
      if (!SINGLE) continue;
      if (squares > 1) settle(to, b0, b1);
      const y2 = v128.load_splat<real>(row + j, 8);
      const y3 = v128.load_splat<real>(row + j, 12);
      a2 = addProduct(a2, left, y2);
      a3 = addProduct(a3, left, y3);
      if (squares > 1) b2 = addProduct(b2, right, y2);
      if (squares > 1) b3 = addProduct(b3, right, y3);
    }
    v128.store(to, a0);
    v128.store(to + rowBytes, a1);
    if (SINGLE) v128.store(to + 2 * rowBytes, a2);
    if (SINGLE) v128.store(to + 3 * rowBytes, a3);
    if (squares == 1) return;
    v128.store(to, b0, VECTOR);
    v128.store(to + rowBytes, b1, VECTOR);
    if (SINGLE) v128.store(to + 2 * rowBytes, b2, VECTOR);
    if (SINGLE) v128.store(to + 3 * rowBytes, b3, VECTOR);
  }
}

/** to = Σ y·yᵀ (row-major) over the listed rows y of the other factor, up to the squares on the diagonal. */
function outerProducts(list: usize, end: usize, other: usize, rowBytes: usize, to: usize): void {
  for (let j: usize = 0; j < rowBytes; j += VECTOR, to += LANES * rowBytes) {
    let k: usize = 0;
    for (; k < j; k += 2 * VECTOR) Outer.sum(2, list, end, other, rowBytes, j, k, to + k);
    if (k == j) Outer.sum(1, list, end, other, rowBytes, j, k, to + k);
  }
}

/**
 * Writes the Gram matrices of the rows from `first` on to `grams`: padded(rank) × padded(rank) half strips. With the
 * `whole` packed Gram matrix, the listed cells are taken away from it; if it is null, they are all there is.
 * `spare` is LANES × padded(rank) rows.
 */
export function findOwnGrams(
  first: usize,
  length: usize,
  starts: usize,
  indices: usize,
  other: usize,
  rank: usize,
  whole: usize,
  grams: usize,
  spare: usize,
): void {
  const rowBytes = padded(rank) * SIZE;
  const sumBytes = padded(rank) * rowBytes;
  const gramRow = padded(rank) * HALF;
  for (let lanes = grams, row = first; lanes < grams + HALF; lanes += VECTOR) {
    for (let lane: usize = 0; lane < LANES; lane++, row++) {
      const list = indices + indexAt(starts, min(row, length)) * 4;
      const end = indices + indexAt(starts, min(row + 1, length)) * 4;
      outerProducts(list, end, other, rowBytes, spare + lane * sumBytes);
    }
    for (let j: usize = 0; j < rank; j++) {
      for (let k: usize = 0; k <= j; k += LANES) {
        const at = j * rowBytes + k * SIZE;
        Square.turn(spare + at, sumBytes, lanes + j * gramRow + k * HALF, HALF);
      }
    }
  }
  for (let j: usize = 0; j < rank; j++) {
    for (let k: usize = 0, pair = grams + j * gramRow, mirror = grams + j * HALF; k <= j; k++) {
      let s0 = v128.load(pair, 0);
      let s1 = v128.load(pair, 16);
      let s2 = v128.load(pair, 32);
      let s3 = v128.load(pair, 48);
      if (whole) {
        const all = v128.load_splat<real>(whole + j * rowBytes + k * SIZE);
        v128.store(pair, (s0 = sub(all, s0)), 0);
        v128.store(pair, (s1 = sub(all, s1)), 16);
        v128.store(pair, (s2 = sub(all, s2)), 32);
        v128.store(pair, (s3 = sub(all, s3)), 48);
      }
      v128.store(mirror, s0, 0);
      v128.store(mirror, s1, 16);
      v128.store(mirror, s2, 32);
      v128.store(mirror, s3, 48);
      pair += HALF;
      mirror += gramRow;
    }
  }
}
