import type { ReadOptions } from '../../contract/reading';
import { isAmount } from './cells';
import { missingTest } from './marks';
import { goesByValues } from './options';
import { retypeColumns } from './retype-columns';
import { typeRow, withKinds, type Row, type TypedRow } from './row';
import { withoutTrailer } from './trailer';

/** The rows that are not blank. Seeing them together tells some names from the numbers that they look like. */
export function typeSample(sample: Row[], options: ReadOptions): TypedRow[] {
  const rows: TypedRow[] = [];
  const isMissing = missingTest(options);
  let afterBlank = false;
  for (const row of sample) {
    const typed = typeRow(row, isMissing, afterBlank);
    afterBlank = typed.filled === 0 && !(rows.length === 0 && row.quoted?.includes(true));
    if (!afterBlank) rows.push(typed);
  }
  const typed = markAmountsAsText(markQuotedAsText(rows)).filter((row) => row.filled > 0);
  return goesByValues(options) ? retypeColumns(withoutTrailer(typed)) : typed;
}

function asText(row: TypedRow, isText: (column: number) => boolean | undefined): TypedRow {
  return withKinds(
    row,
    row.kinds.map((kind, column) => (isText(column) ? 'text' : kind)),
    row.afterBlank,
  );
}

const hasBareNumber = ({ kinds, quoted }: TypedRow): boolean =>
  kinds.some((kind, column) => kind === 'number' && !quoted?.[column]);

/** A number with a comma in it needs its quotes, so they say nothing. */
const needsQuotes = ({ kinds, cells }: TypedRow, column: number): boolean =>
  kinds[column] === 'number' && cells[column].includes(',');

/** Where numbers are written bare, a quoted header or first column is text, whatever it looks like. */
function markQuotedAsText(rows: TypedRow[]): TypedRow[] {
  const start = rows.findIndex(hasBareNumber);
  if (start < 0 || !rows.some((row) => row.quoted)) return rows;
  const body = rows.slice(start).filter(hasBareNumber);
  const hasLabels =
    body.every((row) => row.quoted?.[0] || row.kinds[0] === 'text') && !body.every((row) => needsQuotes(row, 0));
  const quotesNumbers = body.some(({ kinds, quoted }) =>
    kinds.some((kind, column) => column > 0 && kind === 'number' && quoted?.[column]),
  );
  const header = rows
    .slice(0, start)
    .find(
      (row) =>
        row.cells.length >= body[0].extent - 1 &&
        (row.filled > 1 || body[0].extent <= 2 || row.quoted?.includes(true, 1)),
    );
  return rows.map((row, index) => {
    if (row === header && !quotesNumbers)
      return asText(row, (column) => row.quoted?.[column] && (column > 0 || row.cells[0] !== ''));
    return hasLabels && index >= start && row.quoted?.[0] ? asText(row, (column) => column === 0) : row;
  });
}

/** "5%" is a value among its like. As a header over plain numbers, or a first column beside them, it is a name. */
function markAmountsAsText(rows: TypedRow[]): TypedRow[] {
  const last = rows.findLast((row) => row.numbers > 0);
  const isPlain = (column: number): boolean => last?.kinds[column] === 'number' && !isAmount(last.cells[column]);
  return rows.map((row) =>
    isAmount(row.cells.join(''))
      ? asText(row, (column) => row.kinds[column] === 'number' && isAmount(row.cells[column]) && isPlain(column || 1))
      : row,
  );
}
