// The dense product for data that lies row by row as it was read. Each tile is made on its way into the cache.
import { combineStrips, listBytes } from './dense';
import { combineAll } from './dense-signed';
import { BLOCK, LANES, PANEL, panelBytes, panelsOf, SIZE, STRIP, TINY, VECTOR } from './layout';
import { Doubles, NonzeroLists, Panels, Reals } from './pointers';
import { copyScaled } from './row';
import { addProduct, mul, splat, Square, total } from './simd';

function copyTile(from: usize, strips: usize, rowBytes: usize, tile: usize): void {
  for (const end = tile + strips * STRIP; tile < end; tile += STRIP, from += rowBytes) {
    v128.store(tile, v128.load(from, 0), 0);
    v128.store(tile, v128.load(from, 16), 16);
    v128.store(tile, v128.load(from, 32), 32);
    v128.store(tile, v128.load(from, 48), 48);
    v128.store(tile, v128.load(from, 64), 64);
    v128.store(tile, v128.load(from, 80), 80);
    v128.store(tile, v128.load(from, 96), 96);
    v128.store(tile, v128.load(from, 112), 112);
  }
}

/** The last of the rows is repeated up to a whole vector. */
function turnRows(from: usize, rows: usize, strips: usize, rowBytes: usize, tile: usize): void {
  for (let row: usize = 0; row < rows; row += LANES) {
    const a = from + row * rowBytes;
    const b = from + min(row + 1, rows - 1) * rowBytes;
    const c = from + min(row + 2, rows - 1) * rowBytes;
    const d = from + min(row + 3, rows - 1) * rowBytes;
    for (let at: usize = 0, to = tile + row * SIZE; at < strips * SIZE; at += VECTOR, to += LANES * STRIP) {
      Square.turnRows(a + at, b + at, c + at, d + at, to, STRIP);
    }
  }
}

/**
 * As multiplyDense, for row-major data with `columns` values in a row. `byRow` is set when the product's rows are the
 * data's. The product is multiplied by `scale`. It may read a strip past the data's end.
 */
export function multiplyInPlace(
  task: usize,
  scratch: usize,
  data: Reals,
  columns: usize,
  byRow: bool,
  length: usize,
  depth: usize,
  lists: NonzeroLists,
  factor: Panels,
  scale: real,
  rank: usize,
  segmentBlocks: usize,
  panelsPerTask: usize,
  products: Panels,
): void {
  const panels = panelsOf(length);
  const groups = (panels + panelsPerTask - 1) / panelsPerTask;
  const firstPanel = (task % groups) * panelsPerTask;
  const firstBlock = (task / groups) * segmentBlocks;
  const product = products + (task / groups) * panels * panelBytes(rank);
  const ownPanels = min(panelsPerTask, panels - firstPanel);
  const blocks = min(segmentBlocks, (depth + BLOCK - 1) / BLOCK - firstBlock);
  const rowBytes = columns * SIZE;
  // Tiles follow one another along the data's rows.
  for (let turn: usize = 0; turn < ownPanels * blocks; turn++) {
    const panel = firstPanel + (byRow ? turn / blocks : turn % ownPanels);
    const block = firstBlock + (byRow ? turn % blocks : turn / ownPanels);
    const width = min(PANEL, length - panel * PANEL);
    const strips = min(BLOCK, depth - block * BLOCK);
    if (byRow) turnRows(data + panel * PANEL * rowBytes + block * BLOCK * SIZE, width, strips, rowBytes, scratch);
    else copyTile(data + block * BLOCK * rowBytes + panel * STRIP, strips, rowBytes, scratch);
    for (let lane = width; lane < PANEL; lane++) {
      for (let strip: usize = 0; strip < strips; strip++) store<real>(scratch + strip * STRIP + lane * SIZE, 0);
    }
    const list = lists + block * listBytes(rank);
    const to = product + panel * panelBytes(rank);
    const rows = factor + block * (BLOCK / PANEL) * panelBytes(rank);
    const sink = scratch + BLOCK * STRIP;
    if (lists) combineStrips(list, rank, scratch, to, block > firstBlock, 0, 0, sink);
    else combineAll(rows, rank, strips, scratch, to, block > firstBlock, sink);
  }
  const first = product + firstPanel * panelBytes(rank);
  copyScaled(first, scale, first, ownPanels * panelBytes(rank));
}

/**
 * As cleanValues, but it changes nothing: squares[task] is NaN if a value is missing or tiny, and so would need
 * cleaning.
 */
export function inspectValues(
  task: usize,
  _scratch: usize,
  values: Reals,
  bytes: usize,
  bytesPerTask: usize,
  scale: real,
  squares: Doubles,
): void {
  const factor = splat(scale);
  const tiny = splat(TINY);
  const zero = splat(0);
  const end = values + min(bytes, (task + 1) * bytesPerTask);
  let whole: f64 = 0;
  let tinies = zero;
  for (let stretch = values + task * bytesPerTask; stretch < end; stretch += STRIP) {
    let sum = zero;
    for (let at = stretch, stop = min(end, stretch + STRIP); at < stop; at += VECTOR) {
      const size = v128.abs<real>(mul(v128.load(at), factor));
      tinies = v128.or(tinies, v128.and(size, v128.le<real>(size, tiny)));
      sum = addProduct(sum, size, size);
    }
    whole += total(sum);
  }
  store<f64>(squares + task * 8, v128.any_true(tinies) ? NaN : whole);
}
