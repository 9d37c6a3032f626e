// Brings the data into the kernels' memory: scaled, in the working precision, with missing cells as zeros.
import { indexAt, PANEL, SIZE, STRIP, TINY } from './layout';

/** Converts `count` values that are `step` bytes apart, and returns their sum of squares. */
function convert(from: usize, step: usize, fromDouble: bool, count: usize, scale: f64, to: usize): f64 {
  let squares: f64 = 0;
  for (const end = to + count * SIZE; to < end; to += SIZE, from += step) {
    const scaled = (fromDouble ? load<f64>(from) : <f64>load<f32>(from)) * scale;
    const value = <real>reinterpret<f64>(reinterpret<i64>(scaled) & -(<i64>(abs(scaled) > <f64>TINY)));
    store<real>(to, value);
    squares += <f64>value * <f64>value;
  }
  return squares;
}

/**
 * Packs panel `task` of a staged piece of the dense data, which has `lines` lines `lineStep` bytes apart and
 * `depth` values in each, `depthStep` bytes apart. Writes the panel's sum of squares to squares[task].
 */
export function packPanel(
  task: usize,
  _scratch: usize,
  staged: usize,
  fromDouble: bool,
  lines: usize,
  lineStep: usize,
  depth: usize,
  depthStep: usize,
  scale: f64,
  tiles: usize,
  tileStride: usize,
  squares: usize,
): void {
  const from = staged + task * PANEL * lineStep;
  const count = min(PANEL, lines - task * PANEL);
  let sum: f64 = 0;
  for (let k: usize = 0; k < depth; k++) {
    sum += convert(from + k * depthStep, lineStep, fromDouble, count, scale, tiles + task * tileStride + k * STRIP);
  }
  store<f64>(squares + task * 8, sum);
}

export function packValues(
  _task: usize,
  _scratch: usize,
  staged: usize,
  fromDouble: bool,
  count: usize,
  scale: f64,
  to: usize,
  squares: usize,
): void {
  store<f64>(squares, convert(staged, fromDouble ? 8 : 4, fromDouble, count, scale, to));
}

/** Adds to counts[index] for the entries of one stretch. */
export function countIndices(
  _task: usize,
  _scratch: usize,
  indices: usize,
  first: usize,
  end: usize,
  counts: usize,
): void {
  for (let entry = first; entry < end; entry++) {
    const count = counts + (indexAt(indices, entry) << 2);
    store<u32>(count, load<u32>(count) + 1);
  }
}

/** Turns counts into the place where each line starts. */
export function startsFromCounts(_task: usize, _scratch: usize, counts: usize, lines: usize): void {
  for (let line: usize = 0, start: usize = 0; line < lines; line++) {
    const count = indexAt(counts, line);
    store<u32>(counts + (line << 2), start);
    start += count;
  }
}

/** Deals the entries of some lines out to the transposed lines; next[index] moves on. `values` may be 0. */
export function scatterLines(
  _task: usize,
  _scratch: usize,
  starts: usize,
  indices: usize,
  values: usize,
  first: usize,
  end: usize,
  next: usize,
  toIndices: usize,
  toValues: usize,
): void {
  for (let line = first; line < end; line++) {
    for (let entry = indexAt(starts, line), last = indexAt(starts, line + 1); entry < last; entry++) {
      const cursor = next + (indexAt(indices, entry) << 2);
      const place = <usize>load<u32>(cursor);
      store<u32>(cursor, place + 1);
      store<u32>(toIndices + (place << 2), line);
      if (values) store<real>(toValues + place * SIZE, load<real>(values + entry * SIZE));
    }
  }
}
