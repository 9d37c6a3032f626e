// The Frobenius update of a factor when no cell is missing, so that all rows share one Gram matrix.
import { gonzalezZhangPanel, multiplicativePanel } from './baselines';
import { panelBytes, panelsOf, STRIP } from './layout';
import { clearRecord, measureQuadratic, Measuring, UpdateSums } from './measure';
import { PackedGram, Panels } from './pointers';
import { copyVectors } from './row';
import { sweepPanel } from './sweep';

export enum Rule {
  Additive = 0,
  Multiplicative = 1,
  GonzalezZhang = 2,
}

/**
 * Lowers ½‖X·Yᵀ − V‖² + l1·ΣX + ½l2‖X‖² over X (length × rank), given `products` P = V·Y (length × rank) and `gram`
 * G = YᵀY + l2·I (rank × rank). Writes `from`, after `sweeps` applications of `rule`, to `to`, which may be the same.
 * Scratch: five panels.
 */
export function updateComplete(
  task: usize,
  scratch: usize,
  from: Panels,
  to: Panels,
  length: usize,
  rank: usize,
  rowsPerTask: usize,
  sweeps: u32,
  l1: real,
  flags: Measuring,
  ratio: real,
  records: UpdateSums,
  products: Panels,
  gram: PackedGram,
  rule: Rule,
): void {
  const record = clearRecord(records, task);
  const panelsPerTask = panelsOf(rowsPerTask);
  for (let panel = task * panelsPerTask; panel < min(panelsOf(length), (task + 1) * panelsPerTask); panel++) {
    const x = to + panel * panelBytes(rank);
    const product = products + panel * panelBytes(rank);
    if (from != to) copyVectors(x, from + panel * panelBytes(rank), rank * STRIP);
    for (let sweep: u32 = 0; sweep <= sweeps; sweep++) {
      const measuresStart = sweep == 0 && (flags & Measuring.Before) != 0;
      const measuresEnd = sweep == sweeps && (flags & Measuring.After) != 0;
      if (measuresStart || measuresEnd) {
        sweepPanel(x, product, gram, rank, l1, scratch, scratch + panelBytes(rank));
        measureQuadratic(record, x, scratch, product, rank * STRIP, l1, flags, ratio);
      }
      if (sweep == sweeps) break;
      if (rule == Rule.Multiplicative) multiplicativePanel(x, product, gram, rank, scratch);
      else if (rule == Rule.GonzalezZhang) gonzalezZhangPanel(x, product, gram, rank, scratch);
      else sweepPanel(x, product, gram, rank, l1, 0, scratch);
    }
  }
}
