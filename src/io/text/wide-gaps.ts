import { isNumber } from '../table/cells';
import type { TextLine } from './lines';

/** Stands for the delimiter of aligned columns whose labels or names have single spaces in them. */
export const WIDE_GAP = '  ';

export function splitAtWideGaps(text: string): string[] {
  return text.trim().split(/\s{2,}|\t/);
}

/** Whether the lines make a table when only wide gaps separate cells, and fail to when every space does. */
export function needsWideGaps(sample: TextLine[]): boolean {
  const lines = sample
    .filter(({ text }) => /^\s*[^\s#%]/.test(text))
    .map(({ text }) => ({ text, wide: splitAtWideGaps(text), words: text.trim().split(/\s+/).length }));
  const start = lines.findIndex(({ wide }) => wide.length > 1 && wide.some(isNumber));
  if (start < 0 || lines.some(({ text }) => text.includes('"'))) return false;
  const body = lines.slice(start).filter(({ wide }) => wide.length > 1 || /\d$/.test(wide[0]));
  const [{ wide, words, text }] = body;
  const joinsNumbers = (cell: string): boolean => cell.includes(' ') && cell.split(' ').every(isNumber);
  if (body.some((line) => line.wide.length !== wide.length || line.wide.some(joinsNumbers))) return false;
  if (body.some((line) => line.words !== words)) return true;
  const header = lines[start - 1];
  if (!header) return false;
  const corner = /^\s/.test(header.text) && !/^\s/.test(text) ? 1 : 0;
  return header.wide.length + corner === wide.length && header.words + corner !== words;
}
