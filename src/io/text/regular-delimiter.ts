import { isNumber } from '../table/cells';
import { isOfficeMark, isTruth, withoutFlag } from '../table/marks';
import type { TextLine } from './lines';
import { splitSample } from './row-splitter';

const JUDGED = { lines: 60, linesIfLong: 6, long: 20_000 };
export const UNSPLIT_NUMBERS = /\d[,;|\t]-?\d/;

interface Block {
  lines: number;
  /** In its first row. */
  numbers: number;
  isHeaded: boolean;
  endsLines: boolean;
}

/**
 * Lists within cells, or a log below the table, can hold more numbers than the table. The delimiter that splits the
 * header and the lines below it alike is then the true one.
 */
export function moreRegular(lines: TextLine[], present: string[], numeric: string): string | undefined {
  const top = lines.slice(0, lines.some(({ text }) => text.length > JUDGED.long) ? JUDGED.linesIfLong : JUDGED.lines);
  const own = longestBlock(top, numeric);
  if (own.isHeaded && own.endsLines) return undefined;
  return present.find((delimiter) => {
    if (delimiter === numeric || delimiter === ' ') return false;
    const block = longestBlock(top, delimiter);
    if (!block.isHeaded) return delimiter === '\t' && block.lines === top.length && own.lines < top.length;
    return block.endsLines
      ? block.lines >= own.lines
      : !own.isHeaded &&
          block.lines >= 3 &&
          block.numbers >= 2 &&
          (numeric === ' ' || own.lines < block.lines || own.numbers <= block.numbers);
  });
}

/** The longest run of rows that have numbers and equally many cells, among those below a header if there are any. */
function longestBlock(lines: TextLine[], delimiter: string): Block {
  const rows = splitSample(lines, delimiter, { isTrial: true }).map(({ cells }) => ({
    length: cells.length,
    numbers: cells
      .slice(0, 200)
      .filter((cell) => isNumber(cell) || isTruth(cell) || isOfficeMark(cell) || withoutFlag(cell)).length,
    words: cells.slice(0, 200).filter((cell) => /\p{L}/u.test(cell) && !UNSPLIT_NUMBERS.test(cell)).length,
  }));
  let best: Block = { lines: 0, numbers: 0, isHeaded: false, endsLines: false };
  for (let start = 0, end = 1; start < rows.length; start = end++) {
    const { length, numbers } = rows[start];
    if (length < 2 || numbers === 0) continue;
    while (rows[end]?.length === length && rows[end].numbers > 0) end++;
    const above = rows[start - 1] as (typeof rows)[number] | undefined;
    const isHeaded =
      !!above && end - start > 1 && above.words > 1 && above.numbers === 0 && [0, 1].includes(length - above.length);
    const isBetter = isHeaded === best.isHeaded ? end - start > best.lines : isHeaded;
    if (isBetter) best = { lines: end - start, numbers, isHeaded, endsLines: end === rows.length };
  }
  return best;
}
