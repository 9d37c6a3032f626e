// Least squares with a weight for each cell. A panel of rows has, for each of the `depth` cells in a row, two strips:
// the values v, NaN where missing, and s = √weight, zero there. The scaled residual is z = s·(v − x·y).
import { addStrips, fillStrip, triangleBytes } from './constrained-model';
import { padded, panelBytes, panelsOf, SIZE, STRIP, VECTOR } from './layout';
import { Panels, Reals } from './pointers';
import { add, addProduct, div, mul, splat, sub, total } from './simd';

/** Cells of a row that are weighed at a time: their strips stay in the first-level cache. */
const STRETCH: usize = 64;

/** Sums over the observed cells, where a = min(|z|, limit). */
@unmanaged
export class ResidualSums {
  /** Σ(v − x·y)², without weights. */
  plain: f64;
  /** Σz², Σa·|z| and Σa². */
  scaled: f64;
  robust: f64;
  limited: f64;
}

function residual(cell: usize, fit: usize): v128 {
  const difference = sub(v128.load(cell), v128.load(fit));
  return v128.and(difference, v128.eq<real>(difference, difference));
}

/**
 * Adds the cells' part to each row's `gradient`, −Σ w·(v − x·y)·y, and writes its Gram matrix, `shared` + Σ w·y·yᵀ, to
 * `triangles`. The y are the rows of `other` (row-major). w is s², times min(1, limit/|z|) unless `limit` is 0.
 * Scratch: 2·STRETCH + 8 strips.
 */
export function weighCells(
  task: usize,
  scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  panelsPerTask: usize,
  cells: Panels,
  other: Reals,
  depth: usize,
  limit: real,
  shared: Panels,
  triangles: Panels,
  gradient: Panels,
): void {
  const rowBytes = padded(rank) * SIZE;
  const weights = scratch;
  const pulls = weights + STRETCH * STRIP;
  const overlaps = pulls + STRETCH * STRIP;
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const x = factor + panel * panelBytes(rank);
    const triangle = triangles + panel * triangleBytes(rank);
    memory.copy(triangle, shared, triangleBytes(rank));
    for (let first: usize = 0; first < depth; first += STRETCH) {
      const count = min(STRETCH, depth - first);
      const rows = other + first * rowBytes;
      for (let k: usize = 0; k < count; k++) {
        const cell = cells + (panel * depth + first + k) * 2 * STRIP;
        const pull = pulls + k * STRIP;
        fillStrip(pull, 0);
        addStrips(pull, x, rank, rows + k * rowBytes, SIZE);
        for (let at: usize = 0; at < STRIP; at += VECTOR) {
          const miss = residual(cell + at, pull + at);
          const scale = v128.load(cell + at, STRIP);
          let weight = mul(scale, scale);
          if (limit > 0) {
            const size = v128.pmax<real>(v128.abs<real>(mul(scale, miss)), splat(limit));
            weight = mul(weight, div(splat(limit), size));
          }
          v128.store(weights + k * STRIP + at, weight);
          v128.store(pull + at, v128.neg<real>(mul(weight, miss)));
        }
      }
      for (let j: usize = 0, pair = triangle; j < rank; j++) {
        addStrips(gradient + panel * panelBytes(rank) + j * STRIP, pulls, count, rows + j * SIZE, rowBytes);
        for (let l: usize = 0; l <= j; l++, pair += STRIP) {
          for (let k: usize = 0, row = rows; k < count; k++, row += rowBytes) {
            store<real>(overlaps + k * SIZE, load<real>(row + j * SIZE) * load<real>(row + l * SIZE));
          }
          addStrips(pair, weights, count, overlaps, SIZE);
        }
      }
    }
  }
}

/** Writes record `task` of `sums`. The arguments are those of weighCells, and `limit` is above 0. Scratch: one strip. */
export function sumResiduals(
  task: usize,
  scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  panelsPerTask: usize,
  cells: Panels,
  other: Reals,
  depth: usize,
  limit: real,
  sums: ResidualSums,
): void {
  const record = changetype<ResidualSums>(changetype<usize>(sums) + task * offsetof<ResidualSums>());
  memory.fill(changetype<usize>(record), 0, offsetof<ResidualSums>());
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    for (let first: usize = 0; first < depth; first += 4) {
      let plain = splat(0);
      let scaled = plain;
      let robust = plain;
      let limited = plain;
      for (let k = first; k < min(depth, first + 4); k++) {
        const cell = cells + (panel * depth + k) * 2 * STRIP;
        fillStrip(scratch, 0);
        addStrips(scratch, factor + panel * panelBytes(rank), rank, other + k * padded(rank) * SIZE, SIZE);
        for (let at: usize = 0; at < STRIP; at += VECTOR) {
          const miss = residual(cell + at, scratch + at);
          const size = v128.abs<real>(mul(miss, v128.load(cell + at, STRIP)));
          const capped = v128.pmin<real>(size, splat(limit));
          plain = addProduct(plain, miss, miss);
          scaled = addProduct(scaled, size, size);
          robust = addProduct(robust, capped, size);
          limited = add(limited, mul(capped, capped));
        }
      }
      record.plain += total(plain);
      record.scaled += total(scaled);
      record.robust += total(robust);
      record.limited += total(limited);
    }
  }
}
