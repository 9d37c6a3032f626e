// The product of compressed data with a factor, which is first laid out row by row so that it can be gathered.
import { LANES, padded, PANEL, panelBytes, panelsOf, SIZE, STRIP, VECTOR } from './layout';
import { passBytes, sumLists } from './listed-rows';
import { Integers, Panels, Reals } from './pointers';
import { copyScaled } from './row';
import { Square } from './simd';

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

/** product = scale·V·Y (length × rank), for compressed V and the `other` factor Y, row-major. Scratch: PANEL strips. */
export function multiplySparse(
  task: usize,
  scratch: usize,
  starts: Integers,
  indices: Integers,
  values: Reals,
  scale: real,
  length: usize,
  other: Reals,
  rank: usize,
  panelsPerTask: usize,
  product: Panels,
): void {
  const rowBytes = padded(rank) * SIZE;
  const pass = passBytes(rowBytes);
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const rows = min(PANEL, length - panel * PANEL);
    if (rows < PANEL) memory.fill(scratch, 0, PANEL * STRIP);
    for (let first: usize = 0; first < rowBytes; first += pass) {
      const bytes = min(pass, rowBytes - first);
      sumLists(bytes / VECTOR, starts + panel * PANEL * 4, rows, indices, values, other + first, rowBytes, scratch);
      const to = product + panel * panelBytes(rank) + first * PANEL;
      for (let at: usize = 0; at < bytes; at += VECTOR) {
        for (let row: usize = 0; row < PANEL; row += LANES) {
          Square.turn(scratch + row * STRIP + at, STRIP, to + at * PANEL + row * SIZE, STRIP);
        }
      }
      if (scale != 1) copyScaled(to, scale, to, bytes * PANEL);
    }
  }
}
