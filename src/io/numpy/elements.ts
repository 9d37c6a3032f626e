import type { Values } from '../../core/matrix';
import { count, digits } from '../../core/wording';
import { CHUNK_BYTES, type ByteStream } from '../byte-stream';
import { truncated } from '../limits';
import { fitsSingle, widen } from '../precision';
import { elementType, type Numbers } from './element-types';
import { cellCount, type NpyHeader } from './header';

/** Refuses a header that promises more than the stream can hold. */
export function checkLength(stream: ByteStream, { descr, shape }: NpyHeader): void {
  if (cellCount(shape) * elementType(descr).bytes > stream.mostBytes) throw tooShort(shape);
}

function tooShort(shape: number[]): Error {
  return truncated(
    `it ends before the ${count(cellCount(shape), 'value')} of its ${shape.map(digits).join(' × ')} array`,
  );
}

/** Hands over the elements in file order, a stretch at a time, each with the position of its first element. */
export async function forEachStretch(
  stream: ByteStream,
  { descr, shape }: NpyHeader,
  visit: (numbers: Numbers, first: number) => void,
): Promise<void> {
  const { bytes, bigEndian, decode } = elementType(descr);
  const total = cellCount(shape);
  const aligned = new ArrayBuffer(Math.min(CHUNK_BYTES, total * bytes));
  for (let first = 0; first < total;) {
    const length = Math.min(total - first, CHUNK_BYTES / bytes);
    const raw = Buffer.from(aligned, 0, length * bytes);
    if ((await stream.take(raw.length)).copy(raw) < raw.length) throw tooShort(shape);
    if (bigEndian && bytes === 2) raw.swap16();
    if (bigEndian && bytes === 4) raw.swap32();
    if (bigEndian && bytes === 8) raw.swap64();
    visit(decode(aligned, length), first);
    first += length;
  }
  // Reaching the end is what makes gzip and zip verify their checksums.
  await stream.peek(1);
}

export type Placer = (values: Values, numbers: Numbers, first: number) => void;

const inFileOrder: Placer = (values, numbers, first) => values.set(numbers, first);

/** All the elements, in single precision unless one of them needs double. */
export async function readValues(stream: ByteStream, header: NpyHeader, place = inFileOrder): Promise<Values> {
  checkLength(stream, header);
  let values: Values = new Float32Array(cellCount(header.shape));
  await forEachStretch(stream, header, (numbers, first) => {
    if (values instanceof Float32Array && needsDouble(numbers)) {
      // Pages that were never written take no memory, so a switch at the first stretch costs nothing.
      values = first === 0 ? new Float64Array(values.length) : widen(values);
    }
    place(values, numbers, first);
  });
  return values;
}

function needsDouble(numbers: Numbers): boolean {
  if (numbers instanceof Float64Array) return !fitsSingle(numbers);
  if (numbers instanceof Float32Array || numbers.BYTES_PER_ELEMENT < 4) return false;
  for (let index = 0; index < numbers.length; index++) if (Math.fround(numbers[index]) !== numbers[index]) return true;
  return false;
}
