import { InputError } from '../../core/errors';
import { CHUNK_BYTES, type ByteStream } from '../byte-stream';
import type { TextBytes } from './encoding';

export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const TAB = 0x09;

const LONGEST_LINE = 1 << 26;

/** A place in a block of whole lines, and the number of the line that starts there. */
export interface Cursor {
  at: number;
  line: number;
}

export interface TextLine {
  number: number;
  text: string;
  /** The line break, which belongs to a cell if it falls between quotes. */
  ending: string;
}

/** At least `wanted` bytes, if there are that many, cut back to whole lines. The last always ends in a line break. */
export async function peekLines(
  stream: ByteStream,
  wanted: number,
): Promise<{ block: Buffer; length: number; isLast: boolean }> {
  for (let size = wanted; size <= Math.max(wanted, LONGEST_LINE); size *= 2) {
    const bytes = await stream.peek(size);
    if (bytes.length < size) {
      const isClosed = bytes.length === 0 || bytes.at(-1) === LF || bytes.at(-1) === CR;
      return { block: isClosed ? bytes : Buffer.concat([bytes, Buffer.of(LF)]), length: bytes.length, isLast: true };
    }
    // A CR at the very end may be half of a CRLF.
    const length = bytes.lastIndexOf(LF) + 1 || bytes.lastIndexOf(CR, size - 2) + 1;
    if (length > 0) return { block: bytes.subarray(0, length), length, isLast: false };
  }
  throw new InputError(
    'The file has a line of over 64 MB, so it is not a table. Save it with one row to a line, or as NPY.',
  );
}

export async function* lineBlocks(stream: ByteStream): AsyncGenerator<Buffer> {
  for (;;) {
    const { block, length, isLast } = await peekLines(stream, CHUNK_BYTES);
    stream.skip(length);
    yield block;
    if (isLast) return;
  }
}

/** The position after the line break at `at`. */
export function afterBreak(block: Buffer, at: number): number {
  return block[at] === CR && at + 1 < block.length && block[at + 1] === LF ? at + 2 : at + 1;
}

export function skipBlanks(block: Buffer, at: number): number {
  while (block[at] === SPACE || block[at] === TAB) at++;
  return at;
}

export function takeLine(block: Buffer, cursor: Cursor, textBytes: TextBytes): TextLine {
  const start = cursor.at;
  let end = start;
  while (block[end] !== LF && block[end] !== CR) end++;
  cursor.at = afterBreak(block, end);
  const ending = cursor.at - end === 2 ? '\r\n' : String.fromCharCode(block[end]);
  return { number: cursor.line++, text: textBytes.decode(block, start, end), ending };
}
