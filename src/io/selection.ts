import { AXIS_NOUN, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { digits, list, quote } from '../core/wording';

/** The positions, from 0, that the user means. A name comes before a position, and "#3" is always a position. */
export function resolveSelection(wanted: string[], names: string[] | null, length: number, axis: Axis): Set<number> {
  const chosen = new Set<number>();
  for (const id of wanted) {
    if (names?.includes(id)) {
      names.forEach((name, position) => name === id && chosen.add(position));
      continue;
    }
    const position = /^#?\d+$/.test(id) ? Number(id.replace('#', '')) : 0;
    if (position < 1 || position > length) {
      const known = names ? ` or one of ${list(names.map(quote))}` : '';
      throw new InputError(
        `There is no ${AXIS_NOUN[axis]} ${quote(id)} to leave out. Give --drop-${axis} a position from 1 to ${digits(length)}${known}.`,
      );
    }
    chosen.add(position - 1);
  }
  return chosen;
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
