import { AXIS_NOUN, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { count, digits, list, quote } from '../core/wording';

const isPattern = (id: string): boolean => /[*?]/.test(id);

/** `*` stands for any text and `?` for one character. Going back only to the last `*` keeps the time quadratic. */
function matches(pattern: string, name: string): boolean {
  let [at, star, retry] = [0, -1, 0];
  for (let place = 0; place < name.length;) {
    if (pattern[at] === '*') [star, retry] = [at++, place];
    else if (pattern[at] === '?' || pattern[at] === name[place]) [at, place] = [at + 1, place + 1];
    else if (star < 0) return false;
    else [at, place] = [star + 1, ++retry];
  }
  return /^\**$/.test(pattern.slice(at));
}

/** Positions from 0. */
export interface Selection {
  named: Set<number>;
  matched: Set<number>;
  /** The items that select nothing. */
  unknown: string[];
}

/** A name comes before a position or a pattern, and "#3" is always a position. */
export function findSelection(wanted: string[] = [], names: string[] | null, length: number): Selection {
  const selection: Selection = { named: new Set(), matched: new Set(), unknown: [] };
  for (const id of wanted) {
    const position = /^#?\d+$/.test(id) ? Number(id.replace('#', '')) : 0;
    if (names?.includes(id)) names.forEach((name, at) => name === id && selection.named.add(at));
    else if (position >= 1 && position <= length) selection.named.add(position - 1);
    else {
      const all = isPattern(id) ? Array.from({ length }, (_, at) => at) : [];
      const found = all.filter((at) => matches(id, names?.[at] ?? ''));
      for (const at of found) selection.matched.add(at);
      if (found.length === 0) selection.unknown.push(id);
    }
  }
  return selection;
}

/** As `findSelection`, but an item that selects nothing is refused. */
export function requireSelection(
  wanted: string[] | undefined,
  names: string[] | null,
  length: number,
  axis: Axis,
  flag: string,
): Selection {
  const selection = findSelection(wanted, names, length);
  if (selection.unknown.length === 0) return selection;
  const known = names ? ` or one of ${list(names.map(quote))}` : '';
  const purpose = flag.startsWith('--drop') ? ' to leave out' : '';
  throw new InputError(
    `There is no ${AXIS_NOUN[axis]} ${quote(selection.unknown[0])}${purpose}. Give ${flag} a position from 1 to ${digits(length)}${known}.`,
  );
}

export const selects = ({ named, matched }: Selection, position: number): boolean =>
  named.has(position) || matched.has(position);

/** What is named is left out. What only a pattern matches is left out unless it is kept. */
export function leftOutBy(drop: Selection, keep: Selection): Set<number> {
  return new Set([...drop.named, ...[...drop.matched].filter((position) => !selects(keep, position))]);
}

/** What to type after a flag, in any shell, to select these positions. */
export function selectionText(names: string[] | null, positions: number[]): string {
  const ids = positions.map((position) => {
    const id = selectionId(names, position);
    return /^[^-"$`\\!,\p{Cc}][^"$`\\!,\p{Cc}]{0,39}$/u.test(id) ? id : `#${position + 1}`;
  });
  return `"${ids.join(',')}"`;
}

export function droppedNote(names: string[] | null, axis: Axis, positions: Iterable<number>): string {
  const described = [...positions].map((position) => describePosition(names, position));
  return `Left out ${count(described.length, AXIS_NOUN[axis])}, as asked: ${list(described)}.`;
}

/** What selects this position and no other. */
export function selectionId(names: string[] | null, position: number): string {
  const name = names?.[position];
  if (name && names.indexOf(name) === names.lastIndexOf(name)) return name;
  const number = String(position + 1);
  return names?.includes(number) ? `#${number}` : number;
}

export function describePosition(names: string[] | null, position: number): string {
  return names?.[position] ? quote(names[position]) : String(position + 1);
}
