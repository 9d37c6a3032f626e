// The Frobenius update of a factor when no cell is missing, so that all lines share one Gram matrix.
import { gonzalezZhangPanel, multiplicativePanel } from './baselines';
import { panelBytes, panelsOf, STRIP } from './layout';
import { AFTER, BEFORE, clearRecord, measureQuadratic } from './measure';
import { sweepPanel } from './sweep';

const MULTIPLICATIVE: u32 = 1;
const GONZALEZ_ZHANG: u32 = 2;

/** Writes `from`, after `sweeps` applications of `rule`, to `to` (which may be the same). Scratch: five panels. */
export function updateComplete(
  task: usize,
  scratch: usize,
  from: usize,
  to: usize,
  length: usize,
  rank: usize,
  linesPerTask: usize,
  sweeps: u32,
  l1: real,
  flags: u32,
  ratio: real,
  records: usize,
  products: usize,
  gram: usize,
  rule: u32,
): void {
  const record = clearRecord(records, task);
  const panelsPerTask = panelsOf(linesPerTask);
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const x = to + panel * panelBytes(rank);
    const product = products + panel * panelBytes(rank);
    if (from != to) memory.copy(x, from + panel * panelBytes(rank), rank * STRIP);
    for (let sweep: u32 = 0; sweep <= sweeps; sweep++) {
      if ((sweep == 0 && flags & BEFORE) || (sweep == sweeps && flags & AFTER)) {
        sweepPanel(x, product, gram, rank, l1, scratch, scratch + panelBytes(rank));
        measureQuadratic(record, x, scratch, product, rank * STRIP, l1, flags, ratio);
      }
      if (sweep == sweeps) break;
      if (rule == MULTIPLICATIVE) multiplicativePanel(x, product, gram, rank, scratch);
      else if (rule == GONZALEZ_ZHANG) gonzalezZhangPanel(x, product, gram, rank, scratch);
      else sweepPanel(x, product, gram, rank, l1, 0, scratch);
    }
  }
}
