import { cellAt } from '../core/matrix';
import type { Observations } from '../core/observations';
import { guardFormula } from './formula-guard';
import { kindOf } from './table/cells';

const CHUNK_CHARACTERS = 1 << 18;
/** Without it, Excel reads UTF-8 in the system's old code page. Plain ASCII goes without, since some tools trip on it. */
export const BYTE_ORDER_MARK = '\ufeff';

type Row = (string | number)[];

const isBeyondAscii = (cell: string | number): boolean => typeof cell === 'string' && /\P{ASCII}/u.test(cell);

/** Only such a label is ever written without quotes. */
export const PLAIN_WORD = /^[A-Za-z]([\w .-]*\w)?$/;

/** A header row if there are column labels, and a first column, headed by `corner`, if there are row labels. */
export function csvChunks({ matrix, labels }: Observations, corner = ''): Iterable<string> {
  const { rows: rowLabels, columns: columnLabels } = labels;
  function* rows(): Generator<Row> {
    for (let row = 0; row < matrix.rows; row++) {
      const cells: Row = rowLabels ? [rowLabels[row]] : [];
      for (let column = 0; column < matrix.columns; column++) cells.push(cellAt(matrix, row, column));
      yield cells;
    }
  }
  const header = columnLabels && (rowLabels ? [corner, ...columnLabels] : columnLabels);
  return chunksOf(header, rows(), [header ?? [], rowLabels ?? []]);
}

export function csvTable(header: string[] | null, rows: Iterable<Row>): Iterable<string> {
  const all = [...rows];
  return chunksOf(header, all, [header ?? [], ...all]);
}

/** `texts` holds every text of the table, since they decide its first bytes. */
function* chunksOf(header: string[] | null, rows: Iterable<Row>, texts: Row[]): Iterable<string> {
  let chunk = texts.some((cells) => cells.some(isBeyondAscii)) ? BYTE_ORDER_MARK : '';
  if (header) chunk += `${header.map((name, column) => (column === 0 && name === '' ? '' : field(name))).join(',')}\n`;
  for (const row of rows) {
    chunk += `${row.map(field).join(',')}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  if (chunk !== '') yield chunk;
}

/** Numbers take their shortest exact form. Quotes mark a label that could pass for anything but a plain word. */
function field(cell: string | number): string {
  if (typeof cell === 'number') return Number.isNaN(cell) ? '' : String(cell);
  const isPlain = PLAIN_WORD.test(cell) && kindOf(cell) === 'text';
  return isPlain ? cell : `"${guardFormula(cell).replaceAll('"', '""')}"`;
}
