import { InputError } from '../../core/errors';
import { quote } from '../../core/wording';
import { CHUNK_BYTES } from '../byte-stream';
import type { Numbers, StretchVisitor } from '../containers/stored-array';

export interface ElementType {
  bytes: number;
  bigEndian: boolean;
  /** Reads `length` little-endian elements from the start of a buffer, which it may overwrite. */
  decode: (buffer: ArrayBuffer, length: number) => Numbers;
}

const DECODERS: Record<string, ElementType['decode']> = {
  b1: (buffer, length) => new Uint8Array(buffer, 0, length),
  u1: (buffer, length) => new Uint8Array(buffer, 0, length),
  i1: (buffer, length) => new Int8Array(buffer, 0, length),
  u2: (buffer, length) => new Uint16Array(buffer, 0, length),
  i2: (buffer, length) => new Int16Array(buffer, 0, length),
  u4: (buffer, length) => new Uint32Array(buffer, 0, length),
  i4: (buffer, length) => new Int32Array(buffer, 0, length),
  u8: (buffer, length) => fromLongs(new Uint32Array(buffer), length),
  i8: (buffer, length) => fromLongs(new Int32Array(buffer), length),
  f2: (buffer, length) => fromHalves(new Uint16Array(buffer, 0, length)),
  f4: (buffer, length) => new Float32Array(buffer, 0, length),
  f8: (buffer, length) => new Float64Array(buffer, 0, length),
};

const SAVE_PLAIN = 'np.save("V.npy", np.asarray(V, dtype=float))';

const REFUSALS: Record<string, string> = {
  O: `holds pickled Python objects, which are never evaluated. Save a plain array: ${SAVE_PLAIN}`,
  c: 'holds complex numbers. Save their magnitudes: np.save("V.npy", np.abs(V))',
  '[': 'has named fields. Save a plain array: np.save("V.npy", numpy.lib.recfunctions.structured_to_unstructured(V))',
  U: `holds text, not numbers. Save a numeric array: ${SAVE_PLAIN}`,
  S: `holds text, not numbers. Save a numeric array: ${SAVE_PLAIN}`,
};

const withoutByteOrder = (descr: string): string => descr.replace(/^[<>|=]/, '');

export function isNumeric(descr: string): boolean {
  return Object.hasOwn(DECODERS, withoutByteOrder(descr));
}

export function elementType(descr: string): ElementType {
  const code = withoutByteOrder(descr);
  if (!isNumeric(descr)) {
    const reason = REFUSALS[code[0]] ?? `has the type ${quote(descr)}, which cannot be read. Convert it: ${SAVE_PLAIN}`;
    throw new InputError(`The array ${reason}`);
  }
  return { bytes: Number(code[1]), bigEndian: descr.startsWith('>'), decode: DECODERS[code] };
}

/** Decodes `total` elements a stretch at a time. `take` gives exactly as many of the next bytes as it is asked for. */
export async function forEachDecoded(
  { bytes, bigEndian, decode }: ElementType,
  total: number,
  take: (length: number) => Buffer | Promise<Buffer>,
  visit: StretchVisitor,
): Promise<void> {
  const aligned = new ArrayBuffer(Math.min(CHUNK_BYTES, total * bytes));
  for (let first = 0; first < total;) {
    const length = Math.min(total - first, CHUNK_BYTES / bytes);
    const raw = Buffer.from(aligned, 0, length * bytes);
    (await take(raw.length)).copy(raw);
    if (bigEndian && bytes === 2) raw.swap16();
    if (bigEndian && bytes === 4) raw.swap32();
    if (bigEndian && bytes === 8) raw.swap64();
    visit(decode(aligned, length), first);
    first += length;
  }
}

function fromLongs(words: Int32Array | Uint32Array, length: number): Float64Array {
  const numbers = new Float64Array(words.buffer, 0, length);
  for (let index = 0; index < length; index++)
    numbers[index] = words[2 * index + 1] * 2 ** 32 + (words[2 * index] >>> 0);
  return numbers;
}

const HALF_STEPS = Float64Array.from({ length: 31 }, (_, exponent) => 2 ** (Math.max(exponent, 1) - 25));

function fromHalves(halves: Uint16Array): Float32Array {
  const numbers = new Float32Array(halves.length);
  for (let index = 0; index < halves.length; index++) {
    const exponent = (halves[index] >> 10) & 31;
    const fraction = halves[index] & 1023;
    const special = fraction === 0 ? Infinity : NaN;
    const size = exponent === 31 ? special : (exponent === 0 ? fraction : 1024 + fraction) * HALF_STEPS[exponent];
    numbers[index] = halves[index] >> 15 ? -size : size;
  }
  return numbers;
}
