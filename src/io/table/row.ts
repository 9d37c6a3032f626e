import { kindOf, type CellKind } from './cells';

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
  kinds: CellKind[];
  numbers: number;
  filled: number;
  /** The number of cells up to the last that is filled. */
  extent: number;
  afterBlank: boolean;
}

export function typeRow(row: Row, isMissing: (text: string) => boolean, afterBlank: boolean): TypedRow {
  return withKinds(
    row,
    row.cells.map((cell) => kindOf(cell, isMissing)),
    afterBlank,
  );
}

export function withKinds({ line, lastLine, cells, quoted }: Row, kinds: CellKind[], afterBlank: boolean): TypedRow {
  let numbers = 0;
  let filled = 0;
  let extent = 0;
  for (let column = 0; column < kinds.length; column++) {
    if (kinds[column] === 'number') numbers++;
    if (kinds[column] === 'blank') continue;
    filled++;
    extent = column + 1;
  }
  return { line, lastLine, cells, quoted, kinds, numbers, filled, extent, afterBlank };
}

/** A sheet does not store the empty cells that end a row. */
export function padded(row: Row, width: number): Row {
  const lacking = width - row.cells.length;
  return lacking > 0 ? { ...row, cells: row.cells.concat(Array<string>(lacking).fill('')) } : row;
}

export function startsWithText(row: TypedRow): boolean {
  return row.kinds.find((kind) => kind !== 'blank') === 'text';
}

export function startsLikeComment({ cells, kinds, quoted }: TypedRow): boolean {
  return kinds[0] === 'text' && !quoted?.[0] && /^(#|%|!|\/\/|```)/.test(cells[0]);
}

export function rowText(row: Row): string {
  return row.cells
    .slice(0, 40)
    .filter((cell) => cell !== '')
    .join(' ');
}
