import type { ByteStream } from '../byte-stream';

const LONGEST = 1 << 24;
const OPENING = /^\s*(\w+\s*=\s*)?([\w.]+\(\s*)?(?=\[[\s[]*[-+.\d])/;
const CLOSING = /^[\s,]*(dtype=[\w.]+)?[\s);,]*$/;

/**
 * A matrix as Python, JSON or MATLAB spell it, which is what gets selected in code: `[[1, 2], [3, 4]]`, `[1 2; 3 4]`.
 * Returns it with a row to a line and tabs between cells, or nothing if the text is something else.
 */
export async function unwrapArrayLiteral(stream: ByteStream): Promise<string | undefined> {
  const opening = OPENING.exec((await stream.peek(256)).toString('latin1'));
  if (!opening) return undefined;
  const whole = (await stream.peek(LONGEST)).toString('latin1');
  const end = whole.lastIndexOf(']');
  if (end < 0 || whole.length === LONGEST || !CLOSING.test(whole.slice(end + 1, end + 200))) return undefined;
  const inside = whole.slice(opening[0].length, end);
  // Where each row has brackets, a line break only wraps a long one.
  const rows = inside.split(inside.includes('[', 1) ? ']' : /[;\r\n]/);
  return rows
    .map((row) => row.match(/[^\s,[]+/g)?.join('\t'))
    .filter(Boolean)
    .join('\n');
}
