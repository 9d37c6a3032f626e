import { POWERS_OF_TEN, scaleByTen } from './scale-by-ten';

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

/** Below this, an integer can take one more digit and stay exact. */
const ROOMY = 9e14;
const LONGEST_TAIL = 9;

/**
 * Reads a plain decimal number at `start` into out[index], rounded exactly as `Number` would round it. Returns the
 * position after it, or -1 if there is none or it is out of range. The bytes must end in a line break.
 */
export function scanNumber(bytes: Buffer, start: number, point: number, out: Float64Array, index: number): number {
  const sign = bytes[start];
  const first = sign === MINUS || sign === PLUS ? start + 1 : start;
  let at = first;
  let head = 0;
  let places = 0;
  let byte = bytes[at];
  for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) head = head * 10 + (byte - ZERO);
  if (byte === point) {
    const fraction = ++at;
    for (byte = bytes[at]; (byte - ZERO) >>> 0 < 10 && head < ROOMY; byte = bytes[++at])
      head = head * 10 + (byte - ZERO);
    places = at - fraction;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;
  if (head >= ROOMY || places > 22 || (byte | LOWER_CASE) === LOWER_E) {
    out[index] = head;
    return scanRest(bytes, start, at, places, out, index);
  }
  const value = places === 0 ? head : head / POWERS_OF_TEN[places];
  out[index] = sign === MINUS ? -value : value;
  return at;
}

/** Goes on from `at`, with the digits so far in out[index], through further digits and an exponent. */
function scanRest(bytes: Buffer, start: number, at: number, places: number, out: Float64Array, index: number): number {
  const head = out[index];
  const tailStart = at;
  let tail = 0;
  for (let digit; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) tail = (tail * 10 + digit) | 0;
  const tailDigits = at - tailStart;
  let exponent = 0;
  if ((bytes[at] | LOWER_CASE) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    for (let digit; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) exponent = Math.min(exponent * 10 + digit, 1e8);
    if (at === first) return -1;
    if (sign === MINUS) exponent = 0 - exponent;
  }
  exponent -= places + tailDigits;

  let value = NaN;
  if (head <= Number.MAX_SAFE_INTEGER && tailDigits <= LONGEST_TAIL) {
    if (tailDigits > 0 || exponent < -22 || exponent > 22) value = scaleByTen(head, tail, tailDigits, exponent);
    else value = exponent < 0 ? head / POWERS_OF_TEN[-exponent] : head * POWERS_OF_TEN[exponent];
  }
  if (Number.isNaN(value)) value = Math.abs(Number(bytes.toString('latin1', start, at).replace(',', '.')));
  out[index] = bytes[start] === MINUS ? -value : value;
  return value === Infinity ? -1 : at;
}
