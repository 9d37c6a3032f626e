import type { TableLayout } from './layout';
import { isTruth, withoutFlag } from './marks';
import { startsWithText, type TypedRow } from './row';

const PROSE = /^[*![<>(]|: |:$|\S+ \S+ \S+ |^(end|eof)\b/i;
const SENTENCE = /\S+ \S+ \S+/;
/** Version 0.1 took no more rows than this for footnotes. */
const LONGEST_BY_NAME = 200;

/** The sample without a legend or log after the table, which could outvote it. */
export function withoutTrailer(rows: TypedRow[]): TypedRow[] {
  const full = rows.map(({ numbers }) => numbers).sort((a, b) => b - a)[2] ?? 0;
  const isFull = ({ numbers, filled }: TypedRow): boolean => numbers >= 0.7 * full && 2 * numbers > filled;
  const last = full < 2 ? -1 : rows.findLastIndex(isFull);
  const end = rows.findIndex((row, at) => at > last && startsWithText(row) && (row.afterBlank || row.filled === 1));
  if (last < 0 || end < 0) return rows;
  // Settings can have more numbers to a row than the table below them, whose rows start with one.
  const after = rows.slice(end).filter(({ numbers }) => numbers > 0);
  return after.some((row) => row.numbers === row.filled) ? rows : rows.slice(0, end);
}

/** Holds back the rows that are not data: they are a legend or a log if the file ends before the next row of data. */
export class Trailer {
  private rows: TypedRow[] = [];
  /** Where the trailer would start. Rows held before it have a label and nothing else. */
  private start = -1;
  private readonly fewestValues: number;

  constructor(
    private readonly layout: TableLayout,
    private readonly dataColumns: number[],
    private readonly byValues: boolean,
  ) {
    const counts = layout.head.body.map(({ numbers }) => numbers).filter((numbers) => numbers > 0);
    this.fewestValues = Math.min(...counts, Math.ceil(dataColumns.length / 2));
  }

  get isEmpty(): boolean {
    return this.rows.length === 0;
  }

  holds(row: TypedRow, followsData: boolean): boolean {
    const isOpen = this.start >= 0;
    const belongs = followsData && (this.byValues ? this.belongs(row, isOpen) : this.isFootnote(row, isOpen));
    if (!belongs && !(this.byValues && isLoneText(row))) return false;
    if (belongs && !isOpen)
      this.start = row.afterBlank || isLoneText(row) ? this.rows.length : Math.max(0, this.rows.length - 1);
    this.rows.push(row);
    return true;
  }

  /** The rows held, now that data follows them or the file has ended. */
  release(): { before: TypedRow[]; trailer: TypedRow[] } {
    const { rows, start } = this;
    this.rows = [];
    this.start = -1;
    return start < 0 ? { before: rows, trailer: [] } : { before: rows.slice(0, start), trailer: rows.slice(start) };
  }

  private belongs(row: TypedRow, isOpen: boolean): boolean {
    const { cells, kinds } = row;
    const { roles, shape } = this.layout;
    const isWord = (column: number): boolean =>
      kinds[column] === 'text' && !isTruth(cells[column]) && withoutFlag(cells[column]) === undefined;
    const words = this.dataColumns.filter(isWord);
    const values = this.dataColumns.filter((column) => (kinds[column] ?? 'blank') !== 'blank').length - words.length;
    const isWhole = cells.length >= roles.length;
    const isLabelAmiss = shape.numericColumns[0] === shape.first && isWord(shape.first);
    const isMostlyValues = values >= Math.max(2, this.dataColumns.length / 2) && values > 2 * words.length;
    const fits = isWhole && (isMostlyValues || (words.length === 0 && !isLabelAmiss && values >= this.fewestValues));
    if (fits) return false;
    if (isOpen || this.isFootnote(row, false)) return true;
    if (row.afterBlank && row.numbers < row.filled && (words.length > 0 || isLabelAmiss || !isWhole))
      return !isMostlyValues && roles.length > 2;
    if (values > 0 || words.length === 0) return false;
    return words.some((column) => SENTENCE.test(cells[column])) || 3 * words.length <= this.dataColumns.length;
  }

  /** A last row that merely lacks its values, or has a slip in them, must not pass for a footnote. */
  private isFootnote(row: TypedRow, isOpen: boolean): boolean {
    const { roles } = this.layout;
    if (!startsWithText(row) || (!this.byValues && this.rows.length >= LONGEST_BY_NAME)) return false;
    const isAlone = row.filled === 1;
    const hasNumbers = this.dataColumns.some((column) => row.kinds[column] === 'number');
    const isShort = row.cells.length < roles.length;
    if (row.afterBlank && hasNumbers) return isShort && 2 * row.cells.length <= roles.length;
    if (row.afterBlank) {
      const isAllWords = row.kinds.every((kind) => kind !== 'missing' && kind !== 'damaged');
      return isAlone || isShort || (isAllWords && roles.length > 2);
    }
    const isProse = !row.quoted?.[0] && PROSE.test(row.cells.find((cell) => cell !== '') ?? '');
    return !hasNumbers && (isAlone || isShort) && (isProse || isOpen) && (roles.length > 1 || isProse);
  }
}

export const isLoneText = (row: TypedRow): boolean => row.filled === 1 && startsWithText(row);
