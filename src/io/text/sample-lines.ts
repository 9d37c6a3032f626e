import { InputError } from '../../core/errors';
import type { TextBytes } from './encoding';
import { peekLines, takeLine, type TextLine } from './lines';

const FIRST_PEEK = 1 << 18;
const LAST_PEEK = 1 << 28;
const MOST = { lines: 2000, bytes: 1 << 23 };
/** Counted in lines that have numbers, so that a long preamble does not use up the sample. */
const ENOUGH = { lines: 200, characters: 8_000, linesIfLong: 24, linesIfHuge: 6, huge: 100_000 };

const SEVERAL_NUMBERS = /(^|[,;|\s"])[-+]?[\d.]+([eE][-+]?\d+)?"?[,;|\s]+"?[-+]?\.?\d/;
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\x01-\x08\x0e-\x19\x1c\x1d]/g;

/** The top of the text, from which its layout is worked out. The stream stays where it is. */
export async function sampleLines(textBytes: TextBytes, skipRows: number): Promise<TextLine[]> {
  const lines: TextLine[] = [];
  const cursor = { at: 0, line: 1 };
  let numeric = 0;
  let characters = 0;
  let skipped = 0;
  for (let wanted = FIRST_PEEK; wanted <= LAST_PEEK; wanted *= 4) {
    const { block, isLast } = await peekLines(textBytes.stream, wanted);
    while (cursor.at < block.length) {
      const line = takeLine(block, cursor, textBytes);
      if (line.number === 1) refuseBinary(block);
      if (line.number <= skipRows || line.text === '') skipped = cursor.at;
      if (line.number <= skipRows) continue;
      lines.push(line);
      if (SEVERAL_NUMBERS.test(line.text.slice(0, 4096))) {
        numeric++;
        characters += line.text.length;
      }
      if (numeric >= linesNeeded(characters) || lines.length >= MOST.lines) return lines;
      if (lines.length >= 3 && cursor.at - skipped > MOST.bytes) return lines;
    }
    if (isLast) break;
  }
  return lines;
}

/** The longer the lines, the fewer it takes to see the layout. */
function linesNeeded(characters: number): number {
  if (characters > ENOUGH.huge) return ENOUGH.linesIfHuge;
  return characters > ENOUGH.characters ? ENOUGH.linesIfLong : ENOUGH.lines;
}

function refuseBinary(block: Buffer): void {
  const start = block.toString('latin1', 0, 4096);
  if ((start.match(CONTROLS)?.length ?? 0) > 2 + start.length / 50) {
    throw new InputError(
      'The file is binary, in a format that cannot be read. Save the matrix as CSV, NPY or Matrix Market.',
    );
  }
}
