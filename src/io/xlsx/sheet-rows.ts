import type { ReadOptions } from '../../contract/reading';
import { quote } from '../../core/wording';
import { goesByValues } from '../table/options';
import type { Row } from '../table/row';
import { formatDate, formatDuration } from './dates';
import { StringCollector, type Workbook } from './workbook';
import { damagedWorkbook, type Attributes, type XmlVisitor } from './xml';

const MOST_COLUMNS = 16_384;

/** Turns a sheet's XML into rows of text cells, so that a sheet and its CSV are read by the same rules. */
export class SheetRows implements XmlVisitor {
  private line = 0;
  private column = -1;
  private cells: string[] = [];
  private quoted: boolean[] = [];
  private cell: Attributes = {};
  private tag = '';
  private value = '';
  private formula: string | undefined;
  private readonly inline = new StringCollector();

  /** Numbers are written with `options.decimal`, the mark that the user says any numbers stored as text have. */
  constructor(
    private readonly workbook: Workbook,
    private readonly options: ReadOptions,
    private readonly onRow: (row: Row) => void,
  ) {}

  open(tag: string, attributes: Attributes): void {
    this.tag = tag;
    if (tag === 'c') {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      if (this.column < 0 || this.column >= MOST_COLUMNS)
        throw damagedWorkbook(`${quote(attributes.r ?? '')} is not a cell`);
      this.cell = attributes;
      this.value = '';
      this.formula = undefined;
    } else if (tag === 'row') {
      const line = Number(attributes.r) || this.line + 1;
      if (line > this.line + 1) this.onRow({ line: line - 1, lastLine: line - 1, cells: [] });
      this.line = line;
      this.column = -1;
      this.cells = [];
      this.quoted = [];
    } else if (tag === 'f') this.formula = '';
    else if (tag !== 'v') this.inline.open(tag);
  }

  text(text: string): void {
    if (this.tag === 'v') this.value += text;
    else if (this.tag === 'f') this.formula += text;
    else this.inline.text(text);
  }

  close(tag: string): void {
    this.tag = '';
    if (tag === 'c') this.finishCell();
    else if (tag === 'row')
      this.onRow({ line: this.line, lastLine: this.line, cells: this.cells, quoted: this.quoted });
    else this.inline.close(tag);
  }

  private finishCell(): void {
    const text = this.cellText().trim();
    if (text === '') return;
    while (this.cells.length < this.column) this.cells.push('');
    this.cells[this.column] = text;
    this.quoted[this.column] = (this.cell.t ?? 'n') !== 'n' && this.cell.t !== 'e';
  }

  private cellText(): string {
    const { value, formula, workbook } = this;
    const { t: type = 'n', s: style } = this.cell;
    if (type === 'inlineStr') return this.inline.take();
    // Libraries write formulas without working them out. Such a cell is not empty, and must not pass for missing.
    if (value === '') return formula === undefined || type === 'str' ? '' : `=${formula} (never calculated)`;
    if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
    if (type === 's') {
      const text = workbook.strings[Number(value)];
      if (text === undefined) throw damagedWorkbook(`the text of a cell in row ${this.line} is missing`);
      return text;
    }
    if (type !== 'n') return value;
    const dateStyle = workbook.dateStyles[Number(style ?? 0)];
    const byValues = goesByValues(this.options);
    if (dateStyle && dateStyle !== 'date' && byValues) return formatDuration(Number(value));
    if (dateStyle && dateStyle !== 'elapsed') return formatDate(Number(value), workbook.countsFrom1904, !byValues);
    return this.options.decimal === ',' ? value.replace('.', ',') : value;
  }
}

/** From a reference such as "AB12", counted from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0, code; (code = reference.charCodeAt(at)) >= 65 && code <= 90; at++) column = column * 26 + code - 64;
  return column - 1;
}
