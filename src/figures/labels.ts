// Text is laid out without a browser, by the widths of a wide sans-serif font, so it fits in narrower ones too.
import { text, TEXT_SIZE, type Shape, type TextStyle } from './shapes';

/** How much wider bold text is. */
export const BOLDER = 1.13;
/** The most that slanted labels take from a plot's height. */
const TALLEST_FOOT = 96;

function emsOf(letter: string): number {
  if (/[ijlI.,:;'|! ]/.test(letter)) return 0.31;
  if (/[ftr()[\]/-]/.test(letter)) return 0.4;
  if (/[mwMW%+<>@…]/.test(letter) || letter >= '\u2e80') return 0.95;
  return /[A-Z]/.test(letter) ? 0.7 : 0.62;
}

export function widthOf(label: string, size = TEXT_SIZE): number {
  let ems = 0;
  for (const letter of label) ems += emsOf(letter);
  return ems * size;
}

export function widestOf(labels: string[], size = TEXT_SIZE): number {
  return labels.reduce((most, label) => Math.max(most, widthOf(label, size)), 0);
}

/** Cuts from the middle, since labels often differ only at their ends. */
export function shortened(label: string, room: number, measure: (label: string) => number): string {
  const width = measure(label);
  if (width <= room) return label;
  const letters = [...label];
  for (let keep = Math.floor((letters.length * room) / width); keep > 2; keep--) {
    const tail = Math.floor(keep / 3);
    const short = `${letters.slice(0, keep - tail).join('')}…${letters.slice(-tail).join('')}`;
    if (measure(short) <= room) return short;
  }
  return '…';
}

/** A label that is cut to fit, and is whole under the pointer. */
export function fittedText(label: string, x: number, y: number, room: number, style: TextStyle = {}): Shape {
  const size = (style.size ?? TEXT_SIZE) * (style.bold ? BOLDER : 1);
  const short = shortened(label, room + 0.01, (each) => widthOf(each, size));
  return text(short, x, y, { tip: short === label ? undefined : label, ...style });
}

/** What stands under a plot, from y = 0 down. */
export interface Foot {
  height: number;
  shapes: Shape[];
}

export interface PlacedLabel {
  label: string;
  x: number;
  /** The width that is its own. */
  room: number;
}

/** Labels in order along an axis: level if they all fit, and otherwise slanted, leaving out those that would overlap. */
export function categoryLabels(placed: PlacedLabel[]): Foot {
  const areNumbers = placed.every(({ label }) => /^\d{1,4}$/.test(label));
  const level = areNumbers || placed.every(({ label, room }) => widthOf(label) + 4 <= room);
  const spacing = areNumbers ? widestOf(placed.map(({ label }) => label)) + 4 : level ? 0 : 13;
  let next = -Infinity;
  const kept = placed.filter(({ x }) => x >= next && (next = x + spacing) >= x);
  if (level) return { height: 18, shapes: kept.map(({ label, x }) => text(label, x, 10, { anchor: 'middle' })) };
  // Labels that stand well apart can lie flatter, and so be longer.
  const angle = kept.every(({ x }, at) => at === 0 || x - kept[at - 1].x >= 24) ? 28 : 45;
  const [rise, reach] = [Math.sin, Math.cos].map((ratio) => ratio((angle * Math.PI) / 180));
  const roomAt = (x: number): number => Math.min(TALLEST_FOOT / rise, x / reach);
  const longest = Math.max(...kept.map(({ label, x }) => Math.min(roomAt(x), widthOf(label))));
  return {
    height: Math.ceil(longest * rise) + 14,
    shapes: kept.map(({ label, x }) => fittedText(label, x + 1, 8, roomAt(x), { anchor: 'end', angle: -angle })),
  };
}
