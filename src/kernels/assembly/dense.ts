// P = V·Y (length × rank), for dense V (length × depth) and a factor Y (depth × rank).
//
// The data is stored once, like a factor whose rows are its longer side and whose components are its shorter
// side. The factor is first listed without its zeros, which in a nonnegative fit are half of it or more; each
// listed value then multiplies one strip of a data tile. For the product along the shorter side, tiles are
// transposed on the way into the cache.
import { combineAll } from './dense-signed';
import { BLOCK, CACHE_LINE, indexAt, LANES, padded, PANEL, panelBytes, panelsOf, SIZE, STRIP, VECTOR } from './layout';
import { NonzeroLists, Panels } from './pointers';
import { add, addProduct, settle, splat, Square, sub } from './simd';

/** A listed value: the value, then at SIZE the byte offset of its strip in the tile (u32). */
export const ENTRY: usize = 2 * SIZE;
const SQUARE: usize = PANEL * STRIP;

/** A block's list starts with the address at which each component's entries begin, and the one at which the last ends. */
export function listBytes(rank: usize): usize {
  return (rank + 1) * ENTRY + rank * BLOCK * ENTRY;
}

function listStrip(strip: usize, offset: usize, entry: usize): usize {
  for (const end = strip + STRIP; strip < end; strip += SIZE, offset += STRIP) {
    const value = load<real>(strip);
    store<real>(entry, value);
    store<u32>(entry, offset, SIZE);
    entry += <usize>(value != 0) * ENTRY;
  }
  return entry;
}

/** Lists the nonzero values of a factor (length × rank), a block of rows at a time. */
export function listNonzeros(
  task: usize,
  _scratch: usize,
  factor: Panels,
  length: usize,
  rank: usize,
  blocksPerTask: usize,
  lists: NonzeroLists,
): void {
  const panels = panelsOf(length);
  for (let block = task * blocksPerTask; block < (task + 1) * blocksPerTask && block * BLOCK < length; block++) {
    const list = lists + block * listBytes(rank);
    const first = block * (BLOCK / PANEL);
    const end = min(panels, first + BLOCK / PANEL);
    let entry = list + (rank + 1) * ENTRY;
    for (let j: usize = 0; j < rank; j++) {
      store<u32>(list + (j << 2), entry);
      for (let panel = first; panel < end; panel++) {
        entry = listStrip(factor + panel * panelBytes(rank) + j * STRIP, (panel - first) * PANEL * STRIP, entry);
      }
    }
    store<u32>(list + (rank << 2), entry);
  }
}

function finish(to: usize, sum: v128, adding: bool): void {
  v128.store(to, adding ? add(sum, v128.load(to)) : sum);
}

/**
 * For each component, the strip `to` becomes (or gains) the sum of value × tile strip over the component's entries.
 * Meanwhile it reads through the next tile, whose squares start at `next` and lie `nextStride` apart: WebAssembly
 * cannot prefetch, but loads in order set the processor's own prefetcher going. `sink` is two spare vectors.
 */
export function combineStrips(
  list: usize,
  rank: usize,
  tile: usize,
  to: usize,
  adding: bool,
  next: usize,
  nextStride: usize,
  sink: usize,
): void {
  const share = next ? (BLOCK * STRIP) / rank : 0;
  let entry = indexAt(list, 0);
  for (let j: usize = 1, read: usize = 0; j <= rank; j++, to += STRIP) {
    let seen: u32 = 0;
    for (; read < j * share; read += CACHE_LINE)
      seen |= load<u32>(next + (read / SQUARE) * nextStride + (read % SQUARE));
    store<u32>(sink, seen);
    let s0 = splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    let s4 = s0;
    let s5 = s0;
    let s6 = s0;
    let s7 = s0;
    for (const end = indexAt(list, j); entry < end; entry += ENTRY) {
      const strip = tile + <usize>load<u32>(entry, SIZE);
      const value = v128.load_splat<real>(entry);
      s0 = addProduct(s0, value, v128.load(strip, 0));
      s1 = addProduct(s1, value, v128.load(strip, 16));
      settle(sink, s0, s1);
      s2 = addProduct(s2, value, v128.load(strip, 32));
      s3 = addProduct(s3, value, v128.load(strip, 48));
      s4 = addProduct(s4, value, v128.load(strip, 64));
      s5 = addProduct(s5, value, v128.load(strip, 80));
      s6 = addProduct(s6, value, v128.load(strip, 96));
      s7 = addProduct(s7, value, v128.load(strip, 112));
    }
    finish(to + 0, s0, adding);
    finish(to + 16, s1, adding);
    finish(to + 32, s2, adding);
    finish(to + 48, s3, adding);
    finish(to + 64, s4, adding);
    finish(to + 80, s5, adding);
    finish(to + 96, s6, adding);
    finish(to + 112, s7, adding);
  }
}

/** Transposes PANEL × PANEL values, of which only the first `strips` strips exist. */
function turnSquare(from: usize, strips: usize, to: usize): void {
  for (let k: usize = 0; k < strips; k += LANES, from += LANES * STRIP, to += VECTOR) {
    Square.turn(from + 0, STRIP, to + 0 * LANES * STRIP, STRIP);
    Square.turn(from + 16, STRIP, to + 1 * LANES * STRIP, STRIP);
    Square.turn(from + 32, STRIP, to + 2 * LANES * STRIP, STRIP);
    Square.turn(from + 48, STRIP, to + 3 * LANES * STRIP, STRIP);
    Square.turn(from + 64, STRIP, to + 4 * LANES * STRIP, STRIP);
    Square.turn(from + 80, STRIP, to + 5 * LANES * STRIP, STRIP);
    Square.turn(from + 96, STRIP, to + 6 * LANES * STRIP, STRIP);
    Square.turn(from + 112, STRIP, to + 7 * LANES * STRIP, STRIP);
  }
}

function turnTile(from: usize, squares: usize, squareStride: usize, strips: usize, tile: usize): void {
  if (strips < PANEL) memory.fill(tile, 0, BLOCK * STRIP);
  for (let square: usize = 0; square < squares; square++)
    turnSquare(from + square * squareStride, strips, tile + square * SQUARE);
}

/**
 * The product has `length` rows and sums over the `depth` rows of the listed factor. The sum is cut into segments
 * of `segmentBlocks` blocks, each with a product of its own, and a task is some panels of one segment.
 * `across` is set when `length` is the data's shorter side. Without `lists`, the `factor` itself is read.
 * Scratch: a tile and a strip.
 */
export function multiplyDense(
  task: usize,
  scratch: usize,
  data: Panels,
  across: bool,
  length: usize,
  depth: usize,
  lists: NonzeroLists,
  factor: Panels,
  rank: usize,
  segmentBlocks: usize,
  panelsPerTask: usize,
  products: Panels,
  readsAhead: bool,
): void {
  const panels = panelsOf(length);
  const groups = (panels + panelsPerTask - 1) / panelsPerTask;
  const segment = task / groups;
  const firstPanel = (task % groups) * panelsPerTask;
  const firstBlock = segment * segmentBlocks;
  const product = products + segment * panels * panelBytes(rank);
  const endPanel = min(panels, firstPanel + panelsPerTask);
  const squareStride = across ? panelBytes(length) : SQUARE;
  const panelStride = across ? SQUARE : panelBytes(depth);
  const blockStride = (BLOCK / PANEL) * squareStride;
  const dataEnd = data + (across ? panelsOf(depth) * squareStride : panels * panelStride);
  for (let block = firstBlock; block < firstBlock + segmentBlocks && block * BLOCK < depth; block++) {
    const list = lists + block * listBytes(rank);
    for (let panel = firstPanel; panel < endPanel; panel++) {
      const stored = data + panel * panelStride + block * blockStride;
      const nextBlock = data + firstPanel * panelStride + (block + 1) * blockStride;
      let next = panel + 1 < endPanel ? stored + panelStride : nextBlock;
      if (!readsAhead || <u64>next + <u64>blockStride > <u64>dataEnd) next = 0;
      if (across) {
        const squares = min(BLOCK / PANEL, panelsOf(depth) - block * (BLOCK / PANEL));
        turnTile(stored, squares, squareStride, min(PANEL, padded(length) - panel * PANEL), scratch);
      }
      const to = product + panel * panelBytes(rank);
      const tile = across ? scratch : stored;
      const sink = scratch + BLOCK * STRIP;
      const rows = factor + block * (BLOCK / PANEL) * panelBytes(rank);
      if (lists) combineStrips(list, rank, tile, to, block > firstBlock, next, squareStride, sink);
      else combineAll(rows, rank, min(BLOCK, depth - block * BLOCK), tile, to, block > firstBlock, sink);
    }
  }
}

/** Adds all segments into the first. The sum is compensated, as there may be thousands. */
export function addSegments(
  task: usize,
  _scratch: usize,
  products: Panels,
  bytes: usize,
  segments: usize,
  bytesPerTask: usize,
): void {
  for (let at = task * bytesPerTask; at < min(bytes, (task + 1) * bytesPerTask); at += VECTOR) {
    let sum = v128.load(products + at);
    let lost = splat(0);
    for (let segment: usize = 1; segment < segments; segment++) {
      const term = sub(v128.load(products + segment * bytes + at), lost);
      const next = add(sum, term);
      lost = sub(sub(next, sum), term);
      sum = next;
    }
    v128.store(products + at, sum);
  }
}
