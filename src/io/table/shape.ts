import { startsLikeNumber } from './cells';
import { startsLikeComment, startsWithText, type TypedRow } from './row';

/** What the rows of numbers in a sample have in common. It is found first, so as to tell what else is there. */
export interface TableShape {
  /** How many cells the rows have. */
  length: number;
  /** The same without empty columns at the right. */
  extent: number;
  /** The first column with anything in it. */
  first: number;
  numericColumns: number[];
}

export function findShape(rows: TypedRow[]): TableShape | undefined {
  const withNumbers = rows.filter((row) => row.numbers > 0);
  const unmarked = withNumbers.filter((row) => !startsLikeComment(row));
  const voters = withoutSettings(unmarked.length > 0 ? unmarked : withNumbers, rows);
  if (voters.length === 0) return undefined;
  const length = usualLength(voters, rows);
  const body = voters.filter((row) => row.cells.length === length);
  const extent = body.reduce((most, row) => Math.max(most, row.extent), 0);
  const columns = [...Array(extent).keys()];
  const first = columns.findIndex((column) => body.some((row) => row.kinds[column] !== 'blank'));
  // The top row may be a header that is partly numbers, so it only counts where no other row says anything.
  const [top, ...rest] = body;
  const numericColumns = columns.filter(
    (column) => isNumericColumn(rest, column, column === first) ?? top.kinds[column] === 'number',
  );
  return {
    length,
    extent,
    first,
    numericColumns: numericColumns.length > 0 ? numericColumns : [top.kinds.indexOf('number')],
  };
}

/** Settings can outnumber the rows of data. They start with a word, and end at a header that is wider than they are. */
function withoutSettings(voters: TypedRow[], rows: TypedRow[]): TypedRow[] {
  let widest = 0;
  for (const [index, row] of rows.entries()) {
    if (row.numbers > 0) {
      if (!startsWithText(row)) break;
      widest = Math.max(widest, row.extent);
    } else if (widest > 0 && row.filled > widest && rows[index + 1]?.numbers >= widest) {
      const below = voters.filter(({ line }) => line > row.line);
      if (below.length > 1) return below;
    }
  }
  return voters;
}

/** Rows vote with their numbers, which outweighs a long preamble. A header backs the rows that match it. */
function usualLength(voters: TypedRow[], rows: TypedRow[]): number {
  const votes = new Map<number, number>();
  for (const { cells, numbers } of voters) votes.set(cells.length, (votes.get(cells.length) ?? 0) + numbers);
  const above = rows[rows.indexOf(voters[0]) - 1]?.cells.length;
  if (above === voters[0].cells.length) votes.set(above, (votes.get(above) ?? 0) + voters[0].numbers);
  return [...votes].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

/**
 * Undefined if the column has no values. A few slips must not turn numbers into text, which would be left out: they
 * are errors. But labels often include some that look like numbers, so the first column needs a majority.
 */
export function isNumericColumn(rows: TypedRow[], column: number, isFirst: boolean): boolean | undefined {
  let numbers = 0;
  let slips = 0;
  let words = 0;
  for (const { kinds, cells } of rows) {
    const kind = kinds[column];
    if (kind === 'number') numbers++;
    else if (kind === 'damaged' || (kind === 'text' && !isFirst && startsLikeNumber(cells[column]))) slips++;
    else if (kind === 'text') words++;
  }
  if (numbers + slips + words === 0) return undefined;
  if (isFirst) return numbers > 0 && numbers + slips >= words;
  return numbers > 0
    ? 3 * (numbers + slips) >= words
    : words === 0 && rows.every((row) => row.kinds[column] !== 'text');
}

/** Whether the row is long enough and has numbers, and nothing but numbers and gaps where they belong. */
export function fitsShape(row: TypedRow, { extent, numericColumns }: TableShape): boolean {
  return (
    row.cells.length >= extent &&
    numericColumns.some((column) => row.kinds[column] === 'number') &&
    numericColumns.every((column) => row.kinds[column] !== 'text')
  );
}

/** Labels can start with # or %, so a marked row that fits the table is data. */
export function isComment(row: TypedRow, shape: TableShape): boolean {
  if (!startsLikeComment(row)) return false;
  return row.cells[0] === '#' || row.extent > shape.length || !fitsShape(row, shape);
}
