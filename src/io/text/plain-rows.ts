import type { TableBuilder } from '../table/builder';
import type { ColumnRole } from '../table/columns';
import type { TextBytes } from './encoding';
import { afterBreak, CR, LF, skipBlanks, SPACE, TAB, type Cursor } from './lines';
import { scanNumber } from './scan-number';

const QUOTE = 0x22;
const POINT = 0x2e;
const HASH = 0x23;
const BACKSLASH = 0x5c;
const BYTE_ORDER_MARK_START = 0xef;
const NO_BYTE = -1;
const MISSING_WORDS = ['NaN', 'nan', 'NA'].map((word) => Buffer.from(word));
const TRUTHS = ['FALSE', 'TRUE', 'False', 'True', 'false', 'true'].map((word, at) => ({
  word: Buffer.from(word),
  value: at % 2,
}));

function startsWith(block: Buffer, at: number, word: Buffer): boolean {
  let matched = 0;
  while (matched < word.length && block[at + matched] === word[matched]) matched++;
  return matched === word.length;
}

/** Neighbouring columns with the same role. */
interface ColumnSpan {
  role: ColumnRole;
  length: number;
}

/**
 * The fast way to read rows: straight from bytes, making no string for a number. It never reports a problem and never
 * decides anything. At the first line that is not plain it stops, and the general reader takes that line.
 */
export class PlainRows {
  private readonly spans: ColumnSpan[] = [];
  private readonly delimiter: number;
  private readonly probe = new Float64Array(1);
  private point = NO_BYTE;
  private readonly texts: string[] = [];
  private textsRead = 0;
  private missing = 0;

  constructor(
    private readonly table: TableBuilder,
    delimiter: string,
    private readonly textBytes: TextBytes,
  ) {
    this.delimiter = delimiter < '\x80' ? delimiter.charCodeAt(0) : NO_BYTE;
    for (const role of table.layout.roles) {
      const last = this.spans.at(-1);
      if (last?.role === role) last.length++;
      else this.spans.push({ role, length: 1 });
    }
  }

  /** Moves the cursor past as many plain rows as follow it. */
  read(block: Buffer, cursor: Cursor): void {
    const point = this.table.plainDecimal?.charCodeAt(0) ?? NO_BYTE;
    this.point = point === this.delimiter ? NO_BYTE : point;
    while (cursor.at < block.length) {
      const next = this.readRow(block, cursor.at);
      if (next < 0) return;
      this.table.commitRow(this.texts);
      cursor.at = next;
      cursor.line++;
    }
  }

  /** Returns where the next line starts, or -1. */
  private readRow(block: Buffer, start: number): number {
    const { delimiter, spans, table } = this;
    let index = table.values.used;
    let at = this.pad(block, start);
    if (block[at] === HASH) return -1;
    this.textsRead = 0;
    this.missing = 0;
    for (let each = 0; each < spans.length; each++) {
      const { role, length } = spans[each];
      if (each > 0 && (at = this.nextCell(block, at)) < 0) return -1;
      if (role === 'data') {
        at = this.readNumbers(block, at, index, index + length);
        index += length;
      } else {
        for (let cell = 0; cell < length && at >= 0; cell++) {
          if (cell > 0 && (at = this.nextCell(block, at)) < 0) return -1;
          at = role === 'spare' ? this.readSpare(block, at, index++) : this.readText(block, at, role);
        }
      }
      if (at < 0) return -1;
    }
    if (this.missing === table.dataColumns.length) return -1;
    while (block[at] === delimiter || block[at] === SPACE || block[at] === TAB) at++;
    return block[at] === LF || block[at] === CR ? afterBreak(block, at) : -1;
  }

  private readNumbers(block: Buffer, at: number, index: number, end: number): number {
    const { delimiter, point } = this;
    const { staging } = this.table.values;
    for (;;) {
      const after = scanNumber(block, at, point, staging, index);
      at = after >= 0 ? after : this.readOddNumber(block, at, index);
      if (at < 0 || ++index === end) return at;
      if (block[at] === delimiter) at++;
      else if ((at = this.nextCell(block, at)) < 0) return -1;
    }
  }

  /** A number after spaces or within quotes, or a missing cell. */
  private readOddNumber(block: Buffer, start: number, index: number): number {
    const { staging } = this.table.values;
    const at = this.pad(block, start);
    const isQuoted = block[at] === QUOTE;
    const after = scanNumber(block, isQuoted ? at + 1 : at, this.point, staging, index);
    if (isQuoted) return after >= 0 && block[after] === QUOTE ? after + 1 : -1;
    if (after >= 0) return after;
    if (this.table.hasTruths) {
      const truth = TRUTHS.find(({ word }) => startsWith(block, at, word));
      if (truth) staging[index] = truth.value;
      if (truth) return at + truth.word.length;
    }
    staging[index] = NaN;
    this.missing++;
    if (this.isCellEnd(block[at])) return this.delimiter === SPACE ? -1 : at;
    for (const word of MISSING_WORDS) if (startsWith(block, at, word)) return at + word.length;
    return -1;
  }

  /** Such a column has no say in the decimal mark, nor in whether a row is all gaps. */
  private readSpare(block: Buffer, at: number, index: number): number {
    const { missing, point } = this;
    if (!this.table.plainDecimal && this.delimiter !== POINT) this.point = POINT;
    const after = this.readOddNumber(block, at, index);
    this.missing = missing;
    this.point = point;
    return after;
  }

  private readText(block: Buffer, start: number, role: ColumnRole): number {
    let at = this.pad(block, start);
    const isQuoted = block[at] === QUOTE;
    const first = isQuoted ? ++at : at;
    for (let byte; (byte = block[at]) !== QUOTE && (isQuoted || !this.isCellEnd(byte)); at++) {
      if (byte < SPACE || byte === BYTE_ORDER_MARK_START || (byte === BACKSLASH && isQuoted)) return -1;
    }
    if ((block[at] === QUOTE) !== isQuoted) return -1;
    if (at === first ? this.delimiter === SPACE && !isQuoted : role === 'empty') return -1;
    // The table counts the numbers in a column of text, to notice when it has turned numeric.
    if (role === 'text' && scanNumber(block, first, this.point, this.probe, 0) === at) return -1;
    if (role !== 'dropped' && role !== 'empty') {
      const text = this.textBytes.decode(block, first, at);
      this.texts[this.textsRead++] = isQuoted ? text : text.trim();
    }
    return isQuoted ? at + 1 : at;
  }

  /** From the end of a cell to the start of the next, or -1. */
  private nextCell(block: Buffer, at: number): number {
    const next = this.pad(block, at);
    if (this.delimiter === SPACE) return next > at ? next : -1;
    return block[next] === this.delimiter ? next + 1 : -1;
  }

  private pad(block: Buffer, at: number): number {
    if (this.delimiter === SPACE) return skipBlanks(block, at);
    while (block[at] === SPACE) at++;
    return at;
  }

  private isCellEnd(byte: number): boolean {
    return byte === this.delimiter || byte === LF || byte === CR || (byte === TAB && this.delimiter === SPACE);
  }
}
