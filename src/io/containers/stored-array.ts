import { InputError } from '../../core/errors';
import type { Values } from '../../core/matrix';
import { fitsSingle, widen } from '../precision';

export type Numbers =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** Takes a stretch of elements, which is valid only during the call, and the position of its first. */
export type StretchVisitor = (numbers: Numbers, first: number) => void;

/** Numbers that are still in their file. They are handed over in file order, so that no whole second copy is made. */
export interface StoredArray {
  length: number;
  forEachStretch(visit: StretchVisitor): Promise<void>;
}

export type Placer = (values: Values, numbers: Numbers, first: number) => void;

const inFileOrder: Placer = (values, numbers, first) => values.set(numbers, first);

/** All the elements, in single precision unless one of them needs double. */
export async function readValues(
  array: StoredArray,
  place = inFileOrder,
  zeros: Values = new Float32Array(array.length),
): Promise<Values> {
  let values = zeros;
  await array.forEachStretch((numbers, first) => {
    if (values instanceof Float32Array && needsDouble(numbers)) {
      // Pages that were never written take no memory, so a switch at the first stretch costs nothing.
      values = first === 0 ? new Float64Array(values.length) : widen(values);
    }
    place(values, numbers, first);
  });
  return values;
}

/** The elements as positions. One that 32 bits cannot hold becomes −1, which no matrix has. */
export async function readIndices(
  array: StoredArray,
  indices: Int32Array = new Int32Array(array.length),
): Promise<Int32Array> {
  await array.forEachStretch((numbers, first) => {
    if (!(numbers instanceof Float64Array || numbers instanceof Float32Array)) return indices.set(numbers, first);
    for (let index = 0; index < numbers.length; index++) {
      const number = numbers[index];
      indices[first + index] = (number | 0) === number ? number : -1;
    }
  });
  return indices;
}

export function cellCount(shape: number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((product, side) => product * side, 1);
}

export function damaged(what: string, reason: string): InputError {
  return new InputError(`The ${what} is damaged: ${reason}. Save, copy or download it again.`);
}

function needsDouble(numbers: Numbers): boolean {
  if (numbers instanceof Float64Array) return !fitsSingle(numbers);
  if (numbers instanceof Float32Array || numbers.BYTES_PER_ELEMENT < 4) return false;
  for (let index = 0; index < numbers.length; index++) if (Math.fround(numbers[index]) !== numbers[index]) return true;
  return false;
}
