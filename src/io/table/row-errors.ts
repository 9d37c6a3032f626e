import { BELOW_LIMIT } from '../../contract/reading';
import { InputError } from '../../core/errors';
import { count, quote } from '../../core/wording';
import { describePosition, selectionId, selectionText } from '../selection';
import { parseNumber, startsLikeNumber } from './cells';
import type { TableLayout } from './layout';
import { isBelowLimit } from './marks';
import type { TypedRow } from './row';

const capitalized = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function raggedRow({ unit, roles, firstDataLine }: TableLayout, row: TypedRow): InputError {
  const cells = row.cells.length < roles.length ? row.cells.length : row.extent;
  const remedy =
    cells < roles.length
      ? 'Fill in the row (NA marks a missing cell) or remove it'
      : 'Remove what is extra, or put quotes around a cell that holds the separator';
  const isFirst = row.line === firstDataLine;
  return new InputError(
    `${capitalized(unit)} ${row.line} has ${count(cells, 'cell')}, but the table has ${count(roles.length, 'column')}. ` +
      `${remedy}${isFirst ? `. If it is not data, pass over it with --skip-rows ${row.lastLine}` : ''}.`,
    isFirst ? { option: 'skipRows', values: [String(row.lastLine)] } : undefined,
  );
}

/** All that is wrong with the cells of a file, so that a remedy does not lead to the next refusal. */
export interface BadCells {
  words: Set<string>;
  columns: Set<number>;
  /** Those below a detection limit, which are not among `words`. */
  limits: Set<string>;
}

/** More distinct words than this are not marks of missing cells. */
export const MOST_MARKS = 8;

function markingOf(words: string[]): string {
  return words.map((word) => `--missing-value=${/^[\w.+-]{1,40}$/.test(word) ? word : quote(word)}`).join(' ');
}

/** Offers the remedy that best suits the cell. */
export function badCell(
  { unit, names, roles, decimal, firstDataLine }: TableLayout,
  row: TypedRow,
  column: number,
  all: BadCells,
): InputError {
  const cell = row.cells[column].trim();
  const place = `${capitalized(unit)} ${row.line}, column ${describePosition(names, column)}: ${quote(cell)}`;
  const refuse = (text: string, option: string, value: string): InputError =>
    new InputError(`${place} ${text}`, { option, values: [value] });
  const words = [...all.words];
  const marking = markingOf(words);
  const andLimits = all.limits.size > 0 ? ' --below-limit missing' : '';
  const asMissing = `treat ${words.length > 1 || all.limits.size > 0 ? 'it and its like' : 'it'} as missing with ${marking}${andLimits}`;

  if (isBelowLimit(cell)) {
    const singly = all.limits.size <= 3 ? ` Or name them: ${markingOf([...all.limits])}` : '';
    const others = words.length > 0 ? ` Other cells are not numbers either: add ${marking}` : singly;
    return new InputError(
      `${place} is below a detection limit. Say what all such cells are: --below-limit missing, --below-limit zero or --below-limit half (of the limit).${others}`,
      { option: 'belowLimit', values: [...BELOW_LIMIT] },
    );
  }
  if (Math.abs(parseNumber(cell, decimal.mark)) === Infinity)
    return refuse(`is infinite. Replace it, or ${asMissing}`, 'missingValue', cell);
  if (row.kinds[column] === 'number') {
    const [mark, other] = decimal.mark === '.' ? ['point', ','] : ['comma', '.'];
    return refuse(
      `is not a number where the decimal mark is a ${mark}. Write all numbers one way, or give --decimal ${other}`,
      'decimal',
      other,
    );
  }
  if (/^(\([\d.,]+\)|[\d.,]+-)$/.test(cell) && /\d/.test(cell)) {
    return new InputError(`${place} is not a number. If it is negative, write it with a minus sign in front.`);
  }
  if (!names && row.numbers === 0 && row.filled > 1 && row.line > firstDataLine) {
    const above = String(row.line - 1);
    return refuse(
      `is not a number. Correct it or, if this row is the header, give --skip-rows ${above}.`,
      'skipRows',
      above,
    );
  }
  if (row.numbers === 0 && row.afterBlank && row.line > firstDataLine && row.kinds[column] === 'text') {
    return new InputError(`${place} is not a number. If a second table starts here, save each table by itself.`);
  }
  if (!names && row.line === firstDataLine)
    return refuse('is not a number. Correct it or, if the row names the columns, give --header yes.', 'header', 'true');
  if (
    all.columns.size === 1 &&
    column === roles.indexOf('data') &&
    roles.lastIndexOf('data') > column &&
    row.kinds[column] === 'text' &&
    !startsLikeNumber(cell)
  ) {
    const labels = String(column + 1 - roles.findIndex((role) => role !== 'empty'));
    return refuse(
      `is not a number. Correct it or, if the column names the rows, give --label-columns ${labels}.`,
      'labelColumns',
      labels,
    );
  }
  const columns = [...all.columns].sort((a, b) => a - b);
  const canDrop = columns.length <= MOST_MARKS && roles.some((role, at) => role === 'data' && !all.columns.has(at));
  const leaveOut = `leave the ${columns.length > 1 ? 'columns with such cells' : 'column'} out with --drop-columns ${selectionText(names, columns)}`;
  if (words.length <= MOST_MARKS)
    return refuse(
      `is not a number. Correct it, ${canDrop ? `${leaveOut}, ` : ''}or ${asMissing}`,
      'missingValue',
      cell,
    );
  return canDrop
    ? refuse(
        `is not a number, nor are many other cells. Correct them, or ${leaveOut}.`,
        'dropColumns',
        selectionId(names, column),
      )
    : new InputError(`${place} is not a number, nor are many other cells. Correct them in the file.`);
}

export function mostlyNumbers({ unit, names, head }: TableLayout, column: number): InputError {
  const row = head.body.find((each) => each.kinds[column] === 'text') ?? head.body[0];
  const id = selectionId(names, column);
  return new InputError(
    `Column ${describePosition(names, column)} is mostly numbers, but ${unit} ${row.line} has ${quote(row.cells[column] ?? '')}. ` +
      `Correct it, or leave the column out with --drop-columns ${selectionText(names, [column])}.`,
    { option: 'dropColumns', values: [id] },
  );
}
