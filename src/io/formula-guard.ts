/**
 * A spreadsheet runs a cell that starts like a formula, but not after an apostrophe. Labels that already have
 * apostrophes in that place get one more, so that taking one off always gives the label back.
 */
const FORMULA_START = /^'*\s*[=+\-@]/;
/** A signed number is only a number. */
const SIGNED_NUMBER = /^[+-](\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function guardFormula(label: string): string {
  return FORMULA_START.test(label) && !SIGNED_NUMBER.test(label) ? `'${label}` : label;
}

export function unguardFormula(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;
}
