import type { Annotation } from './annotation';

/** Numbers that take at most this many values are codes of groups. */
const MOST_CODES = 12;
/** A measurement is cut into this many groups of equal size, fewer if there are few samples, so that any shape of trend counts. */
const MOST_BINS = 8;

export interface Groups {
  /** Each position's group from 0, or −1 for none. */
  codes: Int32Array;
  /** Each group's category, or the lowest of its numbers. Numbers ascend. */
  keys: (string | number)[];
  /** Whether the groups are stretches of a measurement. */
  binned: boolean;
}

export function groupsOf(annotation: Annotation): Groups {
  const values: (string | number | null)[] = annotation.values;
  const distinct = [...new Set(values)].filter((value) => value !== null);
  if (annotation.kind === 'category' || distinct.length <= Math.min(MOST_CODES, values.length / 2)) {
    const keys = annotation.kind === 'number' ? distinct.sort((a, b) => Number(a) - Number(b)) : distinct;
    const codes = new Map<string | number | null, number>(keys.map((value, code) => [value, code]));
    return { keys, binned: false, codes: Int32Array.from(values, (value) => codes.get(value) ?? -1) };
  }
  const sorted = Float64Array.from(annotation.values.filter((value) => value !== null)).sort();
  // A serial number only repeats the order of the file.
  const isSerial = sorted.every((value, at) => Number.isInteger(value) && value === sorted[0] + at);
  const bins = isSerial ? 0 : Math.min(MOST_BINS, Math.floor(Math.sqrt(sorted.length)));
  const keys = [...new Set(Array.from({ length: bins }, (_, bin) => sorted[Math.floor((bin * sorted.length) / bins)]))];
  const codes = Int32Array.from(annotation.values, (value) =>
    value === null ? -1 : keys.findLastIndex((edge) => edge <= value),
  );
  return { keys, binned: true, codes };
}
