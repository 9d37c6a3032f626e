import { isAmount, kindOf, type Kind } from './cells';

/** A row of a text file or a sheet. */
export interface Row {
  line: number;
  lastLine: number;
  cells: string[];
  /** Which cells the file marks as text, if any. */
  quoted?: boolean[];
}

/** A row that is not blank, with what its cells look like. */
export interface TypedRow extends Row {
  kinds: Kind[];
  numbers: number;
  filled: number;
  /** The number of cells up to the last that is filled. */
  extent: number;
  afterBlank: boolean;
}

export function typeRow(row: Row, missingWord: string | undefined, afterBlank: boolean): TypedRow {
  const kinds = row.cells.map((cell) => kindOf(cell, missingWord));
  let numbers = 0;
  let filled = 0;
  let extent = 0;
  for (let column = 0; column < kinds.length; column++) {
    if (kinds[column] === 'number') numbers++;
    if (kinds[column] === 'blank') continue;
    filled++;
    extent = column + 1;
  }
  return { ...row, kinds, numbers, filled, extent, afterBlank };
}

export function typeRows(rows: Row[], missingWord: string | undefined): TypedRow[] {
  const typed: TypedRow[] = [];
  let afterBlank = false;
  for (const row of rows) {
    const next = typeRow(row, missingWord, afterBlank);
    afterBlank = next.filled === 0;
    if (!afterBlank) typed.push(next);
  }
  return demoteAmounts(typed);
}

/** "5%" is a value among its like. As a header over plain numbers, or a first column beside them, it is a name. */
function demoteAmounts(rows: TypedRow[]): TypedRow[] {
  const last = rows.findLast((row) => row.numbers > 0);
  if (!last) return rows;
  const holdsAmounts = (column: number): boolean => last.kinds[column] !== 'number' || isAmount(last.cells[column]);
  for (const row of rows.filter(({ cells }) => isAmount(cells.join('')))) {
    row.cells.forEach((cell, column) => {
      if (row.kinds[column] !== 'number' || !isAmount(cell) || holdsAmounts(column === 0 ? 1 : column)) return;
      row.kinds[column] = 'text';
      row.numbers--;
    });
  }
  return rows;
}

export function startsWithText(row: TypedRow): boolean {
  return row.kinds.find((kind) => kind !== 'blank') === 'text';
}

export function startsLikeComment({ cells, kinds, quoted }: TypedRow): boolean {
  return kinds[0] === 'text' && !quoted?.[0] && /^(#|%|\/\/|```)/.test(cells[0]);
}

export function rowText(row: Row): string {
  return row.cells
    .slice(0, 40)
    .filter((cell) => cell !== '')
    .join(' ');
}
