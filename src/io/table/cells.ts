export type Decimal = '.' | ',';

/** A `damaged` cell stands where a number was meant: a detection limit, a spreadsheet error, a dash. */
export type CellKind = 'blank' | 'missing' | 'number' | 'damaged' | 'text';

const PLAIN: Record<Decimal, RegExp> = {
  '.': /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  ',': /^[+-]?(\d+(,\d*)?|,\d+)(e[+-]?\d+)?$/i,
};
/** Groups of three, or Indian groups of two and then three. */
const GROUPED: Record<Decimal, RegExp> = {
  '.': /^[+-]?([1-9]\d{0,2}([, '’])\d{3}(\2\d{3}){0,5}|[1-9]\d?(,\d\d){1,5},\d{3})(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(\1\d{3}){0,5}(,\d*)?$/,
};
const GROUP_MARKS: Record<Decimal, RegExp> = { '.': /[, '’]/g, ',': /[. '’]/g };
/** What a number may have that is neither plain nor grouped: a sign of its unit, typography, or Fortran's exponent. */
const DRESSED = /[%$€£¥₹−\s０-９]|[\d.]d[+-]?\d/i;
const LONGEST_NUMBER = 400;
const FORTRAN_EXPONENT = /(?<=[.,]\d*)d(?=[+-]?\d+$)/i;
const CURRENCY = /(?<=^[+-]?)[$€£¥₹] ?| ?[$€£¥₹]$/;
const INFINITE = /^[+-]?(inf(inity)?|∞)$/i;
const MISSING = /^([+-]?nan|na|n\/a|#n\/a( n\/a)?|#na|<na>|null|none|missing|\\N)$/i;
const DAMAGED =
  /^([<>≤≥]=? ?([\d.,]+(e[+-]?\d+)?|[a-z]{2,4})|n\.?d\.?|n\.a\.?|bdl|lo[dq]|#[a-z/0]+[!?]|#{2,}|[-–—.?*]{1,3}|\([\d.,]+\)|[\d.,]+-)$/i;

/** NaN unless the cell is a number when read with this decimal mark. */
export function parseNumber(cell: string, decimal: Decimal): number {
  if (cell.length > LONGEST_NUMBER) return NaN;
  if (PLAIN[decimal].test(cell)) return Number(decimal === '.' ? cell : cell.replace(',', '.'));
  if (GROUPED[decimal].test(cell)) return Number(cell.replace(GROUP_MARKS[decimal], '').replace(',', '.'));
  if (INFINITE.test(cell)) return cell.startsWith('-') ? -Infinity : Infinity;
  return DRESSED.test(cell) ? parseDressed(cell, decimal) : NaN;
}

function parseDressed(cell: string, decimal: Decimal): number {
  const typed = cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replaceAll('−', '-')
    .trim();
  const isPercentage = typed.endsWith('%');
  let bare = (isPercentage ? typed.slice(0, -1).trimEnd() : typed.replace(CURRENCY, '')).replace(FORTRAN_EXPONENT, 'e');
  if (GROUPED[decimal].test(bare)) bare = bare.replace(GROUP_MARKS[decimal], '');
  if (!PLAIN[decimal].test(bare)) return NaN;
  const [mantissa, exponent = 0] = bare.replace(',', '.').split(/e/i);
  return Number(`${mantissa}e${Number(exponent) - (isPercentage ? 2 : 0)}`);
}

/** With either decimal mark. */
export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, '.')) || !Number.isNaN(parseNumber(cell, ','));
}

/** Whether a number carries a percent or currency sign. */
export function isAmount(cell: string): boolean {
  return /[%$€£¥₹]/.test(cell);
}

export function kindOf(cell: string, isMissing?: (text: string) => boolean): CellKind {
  if (PLAIN['.'].test(cell) || PLAIN[','].test(cell) || GROUPED['.'].test(cell)) return 'number';
  const text = cell.trim();
  // Some programs pad lines with the separator of another locale.
  if (/^[,;]*$/.test(text)) return 'blank';
  if (isMissing?.(text) || MISSING.test(text)) return 'missing';
  if (isNumber(text)) return 'number';
  return DAMAGED.test(text) ? 'damaged' : 'text';
}

/** Such as "5o" or "1.2.3": more likely a slip than a word. */
export function startsLikeNumber(cell: string): boolean {
  return /^[+-]?[.,]?\d/.test(cell);
}
