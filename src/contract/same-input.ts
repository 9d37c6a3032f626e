import { READ_OPTIONS } from './options/read';
import type { ReadOptions } from './reading';
import type { InputRecord } from './run';

/** Whether two records stand for the same matrix: the same content, read in the same way. */
export function sameInput(a: InputRecord, b: InputRecord): boolean {
  const sameContent = a.sha256 === b.sha256 && (a.sha256 !== null || a.path === b.path);
  // A run from before labels were hashed has no say on them.
  const sameLabels = !a.labelsSha256 || !b.labelsSha256 || a.labelsSha256 === b.labelsSha256;
  return sameContent && sameLabels && fingerprint(a.read) === fingerprint(b.read);
}

/** The same, but for the rules that gave columns their roles. Those show in the shape, which the caller compares. */
export function sameSource(a: InputRecord, b: InputRecord): boolean {
  return sameInput({ ...a, read: { ...a.read, roles: b.read.roles } }, b);
}

function fingerprint(read: ReadOptions): string {
  const isSet = ([name, value]: [string, unknown]): boolean =>
    value !== undefined &&
    !(Array.isArray(value) && value.length === 0) &&
    (value !== false || READ_OPTIONS[name as keyof ReadOptions]?.type !== 'switch');
  return JSON.stringify(Object.entries(read).filter(isSet).sort());
}
