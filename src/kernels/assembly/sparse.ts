// The product of compressed data with a factor, which is first laid out row by row so that it can be gathered.
import { indexAt, LANES, padded, PANEL, panelBytes, panelsOf, SIZE, STRIP, VECTOR } from './layout';
import { Integers, Panels, Reals } from './pointers';
import { addProduct, splat, Square } from './simd';

/** With more sums than this, they and their terms no longer fit the registers. */
const MOST_VECTORS: usize = 6;

/** Writes the factor in row-major order, with padded(rank) values in a row. */
export function unpanel(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  panelsPerTask: usize,
  rows: Reals,
): void {
  const rowBytes = padded(rank) * SIZE;
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const offset = panel * panelBytes(rank);
    for (let j: usize = 0; j < rank; j += LANES) {
      for (let row: usize = 0; row < PANEL; row += LANES) {
        Square.turn(
          factor + offset + j * STRIP + row * SIZE,
          STRIP,
          rows + offset + row * rowBytes + j * SIZE,
          rowBytes,
        );
      }
    }
  }
}

class Gather {
  /** One panel's rows times `vectors` vectors of the other factor. Inlined with a constant, the tests on it vanish. */
  @inline static panel(
    vectors: usize,
    starts: usize,
    rows: usize,
    indices: usize,
    values: usize,
    other: usize,
    rowBytes: usize,
    to: usize,
  ): void {
    let entry = indexAt(starts, 0);
    for (let row: usize = 1; row <= rows; row++, to += STRIP) {
      let s0 = splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      let s4 = s0;
      let s5 = s0;
      for (const end = indexAt(starts, row); entry < end; entry++) {
        const otherRow = other + indexAt(indices, entry) * rowBytes;
        const value = v128.load_splat<real>(values + entry * SIZE);
        s0 = addProduct(s0, value, v128.load(otherRow, 0));
        if (vectors > 1) s1 = addProduct(s1, value, v128.load(otherRow, 16));
        if (vectors > 2) s2 = addProduct(s2, value, v128.load(otherRow, 32));
        if (vectors > 3) s3 = addProduct(s3, value, v128.load(otherRow, 48));
        if (vectors > 4) s4 = addProduct(s4, value, v128.load(otherRow, 64));
        if (vectors > 5) s5 = addProduct(s5, value, v128.load(otherRow, 80));
      }
      v128.store(to, s0, 0);
      if (vectors > 1) v128.store(to, s1, 16);
      if (vectors > 2) v128.store(to, s2, 32);
      if (vectors > 3) v128.store(to, s3, 48);
      if (vectors > 4) v128.store(to, s4, 64);
      if (vectors > 5) v128.store(to, s5, 80);
    }
  }
}

function gatherPanel(
  vectors: usize,
  starts: usize,
  rows: usize,
  indices: usize,
  values: usize,
  other: usize,
  rowBytes: usize,
  to: usize,
): void {
  if (vectors == 1) Gather.panel(1, starts, rows, indices, values, other, rowBytes, to);
  else if (vectors == 2) Gather.panel(2, starts, rows, indices, values, other, rowBytes, to);
  else if (vectors == 3) Gather.panel(3, starts, rows, indices, values, other, rowBytes, to);
  else if (vectors == 4) Gather.panel(4, starts, rows, indices, values, other, rowBytes, to);
  else if (vectors == 5) Gather.panel(5, starts, rows, indices, values, other, rowBytes, to);
  else Gather.panel(6, starts, rows, indices, values, other, rowBytes, to);
}

/** product = V·Y (length × rank), for compressed V and the `other` factor Y, row-major. Scratch: PANEL strips. */
export function multiplySparse(
  task: usize,
  scratch: usize,
  starts: Integers,
  indices: Integers,
  values: Reals,
  length: usize,
  other: Reals,
  rank: usize,
  panelsPerTask: usize,
  product: Panels,
): void {
  const rowBytes = padded(rank) * SIZE;
  const passes = (rowBytes / VECTOR + MOST_VECTORS - 1) / MOST_VECTORS;
  const passBytes = ((rowBytes / VECTOR + passes - 1) / passes) * VECTOR;
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const rows = min(PANEL, length - panel * PANEL);
    if (rows < PANEL) memory.fill(scratch, 0, PANEL * STRIP);
    for (let first: usize = 0; first < rowBytes; first += passBytes) {
      const bytes = min(passBytes, rowBytes - first);
      gatherPanel(bytes / VECTOR, starts + panel * PANEL * 4, rows, indices, values, other + first, rowBytes, scratch);
      const to = product + panel * panelBytes(rank) + first * PANEL;
      for (let at: usize = 0; at < bytes; at += VECTOR) {
        for (let row: usize = 0; row < PANEL; row += LANES) {
          Square.turn(scratch + row * STRIP + at, STRIP, to + at * PANEL + row * SIZE, STRIP);
        }
      }
    }
  }
}
