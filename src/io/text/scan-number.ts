import { POWERS_OF_TEN, scaleByTen } from './scale-by-ten';

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;
const LOWER_E = 0x65;
const LOWER_CASE = 0x20;

// Digits gather in 32-bit integers, whose arithmetic is several times quicker than that of doubles: nine in the head,
// six in the middle, which together still make an exact double, and nine in the tail.
const FULL_HEAD = 1e8;
const MIDDLE_DIGITS = 6;
const TAIL_DIGITS = 9;

/**
 * Reads a plain decimal number at `start` into out[index], rounded exactly as `Number` would round it. Returns the
 * position after it, or -1 if there is none or it is out of range. The bytes must end in a line break.
 */
export function scanNumber(bytes: Buffer, start: number, point: number, out: Float64Array, index: number): number {
  let at = start;
  let byte = bytes[at];
  const isNegative = byte === MINUS;
  if (isNegative || byte === PLUS) byte = bytes[++at];
  const first = at;
  let head = 0;
  let places = 0;
  for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) head = (head * 10 + byte - ZERO) | 0;
  if (at - first > 9) return scanSlowly(bytes, start, point, out, index);
  if (byte === point) {
    const fraction = ++at;
    for (byte = bytes[at]; (byte - ZERO) >>> 0 < 10 && head < FULL_HEAD; byte = bytes[++at])
      head = (head * 10 + byte - ZERO) | 0;
    places = at - fraction;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;
  if (head >= FULL_HEAD || places > 22 || (byte | LOWER_CASE) === LOWER_E) {
    at = scanRest(bytes, at, head, places, out, index);
    if (at < 0) return scanSlowly(bytes, start, point, out, index);
  } else out[index] = places === 0 ? head : head / POWERS_OF_TEN[places];
  if (isNegative) out[index] = -out[index];
  return at;
}

/** Goes on through further decimals and an exponent. Returns -1 if it cannot be sure of the value. */
function scanRest(
  bytes: Buffer,
  start: number,
  head: number,
  places: number,
  out: Float64Array,
  index: number,
): number {
  let at = start;
  let byte = bytes[at];
  let middle = 0;
  let tail = 0;
  let power = 0;
  for (const end = at + MIDDLE_DIGITS; (byte - ZERO) >>> 0 < 10 && at < end; byte = bytes[++at])
    middle = (middle * 10 + byte - ZERO) | 0;
  const tailStart = at;
  for (; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) tail = (tail * 10 + byte - ZERO) | 0;
  const tailDigits = at - tailStart;
  let exponent = start - at - places;
  if ((byte | LOWER_CASE) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    for (byte = bytes[at]; (byte - ZERO) >>> 0 < 10; byte = bytes[++at]) power = (power * 10 + byte - ZERO) | 0;
    if (at === first || at - first > 4) return -1;
    exponent = sign === MINUS ? exponent - power : exponent + power;
  }
  if (tailDigits > TAIL_DIGITS) return -1;
  const exact = head * POWERS_OF_TEN[tailStart - start] + middle;
  if (tailDigits === 0 && exponent >= -22 && exponent <= 22) {
    out[index] = exponent < 0 ? exact / POWERS_OF_TEN[-exponent] : exact * POWERS_OF_TEN[exponent];
    return at;
  }
  out[index] = exact;
  return scaleByTen(out, index, tail, tailDigits, exponent) ? at : -1;
}

/** Leaves the arithmetic to `Number`. */
function scanSlowly(bytes: Buffer, start: number, point: number, out: Float64Array, index: number): number {
  const isPart = (byte: number): boolean =>
    (byte - ZERO) >>> 0 < 10 || byte === point || byte === PLUS || byte === MINUS || (byte | LOWER_CASE) === LOWER_E;
  let end = start;
  while (isPart(bytes[end])) end++;
  out[index] = Number(bytes.toString('latin1', start, end).replace(',', '.'));
  return Number.isFinite(out[index]) ? end : -1;
}
