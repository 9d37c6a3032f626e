import type { ReadOptions } from '../../contract/reading';
import { LIMITS, denseMatrix } from '../../core/matrix';
import { observationsOf, type Contents, type ReadingLog } from '../contents';
import { unguardFormula } from '../formula-guard';
import { checkDenseSize } from '../limits';
import { ValueStore } from '../value-store';
import { isAmount, parseNumber, type Decimal } from './cells';
import type { TableLayout } from './layout';
import { Oddities } from './oddities';
import type { Planner } from './planner';
import { previewOfLayout, reportLayout } from './report';
import { startsLikeComment, startsWithText, typeRow, type Row, type TypedRow } from './row';
import { badCell, mostlyNumbers, raggedRow } from './row-errors';
import { isComment } from './shape';
import { withoutTotals } from './totals';

/** Gathers the rows below the header into a matrix. A row is data, is left out with a note, or is an error. */
export class TableBuilder {
  readonly values: ValueStore;
  rows = 0;
  private readonly dataColumns: number[];
  private readonly labelColumns: number[];
  private readonly otherColumns: number[];
  private readonly rowLabels: string[] = [];
  private readonly numbersInText = new Map<number, number>();
  private readonly oddities = new Oddities();
  /** Rows without numbers, which are footnotes if the file ends before the next row of data. */
  private footer: TypedRow[] = [];
  private blankRows: Row[] = [];

  constructor(
    public layout: TableLayout,
    private readonly planner: Planner,
    private readonly options: ReadOptions,
  ) {
    const { roles } = layout;
    const columns = [...roles.keys()];
    this.dataColumns = columns.filter((column) => roles[column] === 'data');
    this.labelColumns = columns.filter((column) => roles[column] === 'label');
    this.otherColumns = columns.filter((column) => roles[column] === 'text' || roles[column] === 'empty');
    this.values = new ValueStore(this.dataColumns.length);
  }

  /** Whether a row may be written straight into `values`: no earlier row is waiting to be judged. */
  get takesPlainRows(): boolean {
    return this.footer.length === 0 && this.blankRows.length === 0;
  }

  /** The decimal mark that such a row may use. */
  get plainDecimal(): Decimal | undefined {
    return this.layout.decimal.isSettled ? this.layout.decimal.mark : undefined;
  }

  add(untyped: Row): void {
    const row = typeRow(untyped, this.options.missingValue?.trim(), this.blankRows.length > 0);
    if (row.filled === 0) {
      if (this.blankRows.length < 1000) this.blankRows.push(untyped);
    } else if (isComment(row, this.layout.shape)) this.oddities.add('comment', row);
    else if (this.repeatsHeader(row)) this.oddities.add('repeatedHeader', row);
    else if (this.mayBeFooter(row)) this.footer.push(row);
    else {
      // Blank lines are spacing, but a line of bare separators could have been a row of missing cells.
      for (const blank of this.blankRows)
        if (blank.cells.length >= this.layout.roles.length) this.oddities.add('blank', blank);
      for (const waiting of this.footer) this.addData(waiting);
      this.blankRows = [];
      this.footer = [];
      this.addData(row);
    }
  }

  /** Takes the row that stands in `values.staging`. */
  commitRow(labels: string[]): void {
    const { length } = this.dataColumns;
    if (++this.rows * length > LIMITS.denseCells || this.rows > LIMITS.side) {
      this.values.discard();
      checkDenseSize(this.rows, length, { soFar: true });
    }
    this.values.commit(length);
    if (labels.length > 0)
      this.rowLabels.push(
        labels.length === 1 ? unguardFormula(labels[0]) : labels.map(unguardFormula).join(' ').trim(),
      );
  }

  finish(log: ReadingLog): Contents {
    const { layout, dataColumns } = this;
    for (const [column, numbers] of this.numbersInText)
      if (2 * numbers > this.rows) throw mostlyNumbers(layout, column);
    for (const row of this.footer) this.oddities.add('footer', row);
    checkDenseSize(this.rows, dataColumns.length);
    reportLayout(layout, this.options, log);
    log.notes.push(...this.oddities.notes(layout.unit));
    const { names } = layout;
    const table = observationsOf(denseMatrix(this.rows, dataColumns.length, this.values.finish()), {
      rows: this.labelColumns.length > 0 ? this.rowLabels : null,
      columns: names && dataColumns.map((column) => names[column]),
    });
    return { ...withoutTotals(table, this.options.keepTotals, log), ...log, preview: previewOfLayout(layout) };
  }

  private repeatsHeader({ cells, extent, numbers }: TypedRow): boolean {
    const { header } = this.layout.head;
    return (
      numbers === 0 &&
      header?.extent === extent &&
      cells.slice(0, extent).every((name, column) => name === header.cells[column])
    );
  }

  /** A last row that merely lacks its values, or has a slip in them, must not pass for a footnote. */
  private mayBeFooter(row: TypedRow): boolean {
    const { roles } = this.layout;
    if (this.rows === 0 || !startsWithText(row) || this.footer.length >= 200) return false;
    const isAlone = row.filled === 1;
    const hasNumbers = this.dataColumns.some((column) => row.kinds[column] === 'number');
    const isShort = row.cells.length < roles.length;
    if (row.afterBlank && hasNumbers) return isShort && 2 * row.cells.length <= roles.length;
    if (row.afterBlank) {
      const isAllWords = row.kinds.every((kind) => kind !== 'missing' && kind !== 'damaged');
      return isAlone || isShort || (isAllWords && roles.length > 2);
    }
    const isProse =
      !row.quoted?.[0] &&
      /^[*![<>(]|: |:$|\S+ \S+ \S+ |^(end|eof)\b/i.test(row.cells.find((cell) => cell !== '') ?? '');
    return !hasNumbers && (isAlone || isShort) && (isProse || this.footer.length > 0) && (roles.length > 1 || isProse);
  }

  private addData(row: TypedRow): void {
    const { cells, kinds } = row;
    const { roles, shape, unit } = this.layout;
    if (row.extent > roles.length && (row.extent <= shape.length || unit === 'row')) this.reconsider(row);
    if (row.extent > roles.length || cells.length < roles.length) throw raggedRow(this.layout, row);
    for (const column of this.otherColumns) {
      if (roles[column] === 'text' && kinds[column] === 'number')
        this.numbersInText.set(column, (this.numbersInText.get(column) ?? 0) + 1);
      if (roles[column] !== 'empty' || kinds[column] === 'blank') continue;
      this.reconsider(row);
      throw badCell(this.layout, row, column);
    }
    let index = this.values.used;
    for (const column of this.dataColumns) this.values.staging[index++] = this.valueOf(row, column);
    if (row.lastLine > row.line) this.oddities.add('lineBreak', row);
    if (cells[0].startsWith('#') && startsLikeComment(row)) this.oddities.add('marked', row);
    // A cell is a slice of its line, and would keep the whole line in memory.
    this.commitRow(this.labelColumns.map((column) => Buffer.from(cells[column]).toString()));
  }

  private valueOf(row: TypedRow, column: number): number {
    const kind = row.kinds[column];
    if (kind === 'blank' || kind === 'missing') return NaN;
    const cell = row.cells[column].trim();
    if (!this.layout.decimal.isSettled && /[.,]/.test(cell)) this.reconsider(row);
    const value = parseNumber(cell, this.layout.decimal.mark);
    if (Number.isFinite(value)) {
      if (cell.includes(this.layout.decimal.mark === '.' ? ',' : '.')) this.oddities.add('grouped', row);
      if (isAmount(cell)) this.oddities.add(cell.includes('%') ? 'percentage' : 'currency', row);
      return value;
    }
    this.reconsider(row);
    throw badCell(this.layout, row, column);
  }

  private reconsider(row: Row): void {
    try {
      this.layout = this.planner.reconsider(this.layout, row);
    } catch (error) {
      this.values.discard();
      throw error;
    }
  }
}
