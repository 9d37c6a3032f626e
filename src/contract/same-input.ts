import type { ReadOptions } from './reading';
import type { InputRecord } from './run';

/** Whether two records stand for the same matrix: the same content, read in the same way. */
export function sameInput(a: InputRecord, b: InputRecord): boolean {
  const sameContent = a.sha256 === b.sha256 && (a.sha256 !== null || a.path === b.path);
  // A run from before labels were hashed has no say on them.
  const sameLabels = !a.labelsSha256 || !b.labelsSha256 || a.labelsSha256 === b.labelsSha256;
  return sameContent && sameLabels && fingerprint(a.read) === fingerprint(b.read);
}

function fingerprint(read: ReadOptions): string {
  const { transpose = false, keepTotals = false, dropColumns = [], dropRows = [] } = read;
  const whole = { ...read, transpose, keepTotals, dropColumns, dropRows };
  return JSON.stringify(whole, Object.keys(whole).sort());
}
