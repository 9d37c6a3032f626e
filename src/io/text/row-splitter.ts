import Papa from 'papaparse';
import { InputError } from '../../core/errors';
import type { Row } from '../table/row';
import type { TextLine } from './lines';
import { splitAtWideGaps, WIDE_GAP } from './wide-gaps';

/** A row that is still open after this much has a stray quote. */
const LONGEST_ROW = { lines: 200, characters: 1 << 22 };

/** A quoted word, with quotes inside doubled or, as R writes them, after a backslash; or a bare word. */
const SPACED_CELL = /"([^"\\]*(?:(?:""|\\.)[^"\\]*)*)"(?![^ \t])|[^ \t]+/g;

/** Left by fixed-width exports, DOS, and files joined end to end. */
// eslint-disable-next-line no-control-regex
const DEBRIS = /[\0\x1a\ufeff]/g;

type Cells = Pick<Row, 'cells' | 'quoted'>;

/** Turns lines into rows of cells. A row spans lines where a quoted cell holds a line break. */
export class RowSplitter {
  private readonly parser: Papa.Parser;
  private open: { line: number; text: string } | undefined;

  constructor(private readonly delimiter: string) {
    this.parser = new Papa.Parser({ delimiter, newline: '\n' });
  }

  get isBetweenRows(): boolean {
    return this.open === undefined;
  }

  /** Returns nothing while a quoted cell is still open. */
  push({ number, text, ending }: TextLine): Row | undefined {
    const line = this.open?.line ?? number;
    const whole = (this.open?.text ?? '') + text.replace(DEBRIS, '');
    const cells = this.split(whole, line);
    this.open = cells ? undefined : { line, text: whole + ending };
    if (number - line > LONGEST_ROW.lines || whole.length > LONGEST_ROW.characters) this.end();
    return cells && { line, lastLine: number, ...cells };
  }

  end(): void {
    if (this.open) throw unclosedQuote(this.open.line);
  }

  private split(text: string, line: number): Cells | undefined {
    if (this.delimiter === ' ') return splitAtSpaces(text);
    if (this.delimiter === WIDE_GAP) return { cells: splitAtWideGaps(text) };
    if (!text.includes('"')) return { cells: text.split(this.delimiter).map((cell) => cell.trim()) };
    const { data, errors } = this.parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
    const spaced = errors.length > 0 || data[0].some((cell) => /^ +"/.test(cell)) ? this.withoutPadding(text) : text;
    if (spaced !== text) return this.split(spaced, line);
    if (errors.length === 0 && data.length === 1) return this.markQuoted(text, data[0]);
    if (errors.every((error) => error.code === 'MissingQuotes') && data.length === 1) return undefined;
    if (this.open) throw unclosedQuote(line);
    // Quotes that break the rules, as in `"Big" sample`, were written by a program that gives them no meaning.
    return {
      cells: text.split(this.delimiter).map((cell) =>
        cell
          .trim()
          .replace(/^"(.*)"$/, '$1')
          .replaceAll('\\"', '"'),
      ),
    };
  }

  /** Papa Parse takes a quote as text when spaces come before it. Spaces within quotes stay. */
  private withoutPadding(text: string): string {
    const parts = text.split('"');
    for (let outside = 0; outside < parts.length; outside += 2) {
      const isLast = outside === parts.length - 1;
      const bare = parts[outside].replace(/(?<! ) +$/, '');
      if (isLast || bare.endsWith(this.delimiter) || (outside === 0 && bare === '')) parts[outside] = bare;
    }
    return parts.join('"');
  }

  /** Quotes keep a cell's spaces, and tell a numeric label from a number. */
  private markQuoted(text: string, cells: string[]): Cells {
    let at = 0;
    const quoted = cells.map((cell) => {
      const isQuoted = text[at] === '"';
      const length = isQuoted ? cell.length + 1 + cell.split('"').length : cell.length;
      at = text.indexOf(this.delimiter, at + length) + 1;
      return isQuoted;
    });
    return { cells: cells.map((cell, column) => (quoted[column] ? cell : cell.trim())), quoted };
  }
}

function splitAtSpaces(text: string): Cells {
  if (!text.includes('"')) return { cells: text.trim().split(/[ \t]+/) };
  const matches = [...text.matchAll(SPACED_CELL)];
  return {
    cells: matches.map(([bare, inner]) => inner?.replace(/["\\]"/g, '"') ?? bare),
    quoted: matches.map(([, inner]) => inner !== undefined),
  };
}

function unclosedQuote(line: number): InputError {
  return new InputError(`Line ${line} opens a quote (") that is never closed. Close it or remove it.`);
}

/** As many rows as the lines give. After a few good ones, a bad quote only ends them: reading will meet it again. */
export function splitSample(lines: TextLine[], delimiter: string, { isTrial = false } = {}): Row[] {
  const splitter = new RowSplitter(delimiter);
  const rows: Row[] = [];
  try {
    for (const line of lines) {
      const row = splitter.push(line);
      if (row) rows.push(row);
    }
    splitter.end();
  } catch (error) {
    if (!(error instanceof InputError) || (!isTrial && rows.length < 3)) throw error;
  }
  return rows;
}
