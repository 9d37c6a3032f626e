import { panelBytes, panelsOf, STRIP, VECTOR } from './layout';
import { Panels } from './pointers';
import { mul } from './simd';

/** Multiplies each row of a factor by its value in `scales`, a factor of rank 1. `to` may be `from`. */
export function scaleRows(
  task: usize,
  _scratch: usize,
  from: Panels,
  to: Panels,
  length: usize,
  rank: usize,
  panelsPerTask: usize,
  scales: Panels,
): void {
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const first = panel * panelBytes(rank);
    const own = scales + panel * panelBytes(1);
    for (let at = first; at < first + panelBytes(rank); at += VECTOR) {
      v128.store(to + at, mul(v128.load(from + at), v128.load(own + (at % STRIP))));
    }
  }
}
