/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Within this range no step below overflows or loses bits to a denormal. */
const WIDEST_EXPONENT = 250;
/** Far more than the arithmetic below can be out by, and far less than the gap between doubles. */
const RELATIVE_ERROR = 2 ** -95;
const SPLITTER = 2 ** 27 + 1;

/** Each power of ten as a pair: the nearest double and what that leaves over. Filled on first use. */
const powers = new Float64Array(2 * (2 * WIDEST_EXPONENT + 1));

function fillPower(exponent: number, slot: number): void {
  const nearest = Number(`1e${exponent}`);
  const shift = 128 - Math.floor(Math.log2(nearest));
  const [up, down] = [BigInt(Math.max(shift, 0)), BigInt(Math.max(-shift, 0))];
  const ten = 10n ** BigInt(Math.abs(exponent));
  const shifted = exponent < 0 ? (1n << up) / ten : (ten << up) >> down;
  const two = shift < 0 ? 1 / Number(1n << down) : Number(1n << up);
  powers[slot] = nearest;
  powers[slot + 1] = Number(shifted - BigInt(nearest * two)) / two;
}

/** What rounding took from `product`, which is a × b (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * Turns the exact integer in out[index] into (out[index] × 10^tailDigits + tail) × 10^exponent, correctly rounded.
 * It works at twice double precision, and returns false in the rare case that this cannot settle the rounding.
 * Doubles pass through `out` because the engine allocates for each one that is an argument or a result.
 */
export function scaleByTen(
  out: Float64Array,
  index: number,
  tail: number,
  tailDigits: number,
  exponent: number,
): boolean {
  if (exponent < -WIDEST_EXPONENT || exponent > WIDEST_EXPONENT) return false;
  const head = out[index];
  const slot = 2 * (exponent + WIDEST_EXPONENT);
  if (powers[slot] === 0) fillPower(exponent, slot);
  const shift = POWERS_OF_TEN[tailDigits];
  const shifted = head * shift;
  const rest = productError(head, shift, shifted) + tail;
  const high = shifted + rest;
  const low = rest - (high - shifted);
  const product = high * powers[slot];
  const correction = productError(high, powers[slot], product) + (high * powers[slot + 1] + low * powers[slot]);
  const margin = product * RELATIVE_ERROR;
  out[index] = product + (correction - margin);
  return out[index] === product + (correction + margin);
}
