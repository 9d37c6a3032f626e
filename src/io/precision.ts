import { release } from './scratch';

/** The same values in double precision. The array given is freed. */
export function widen(values: Float32Array): Float64Array {
  const wide = new Float64Array(values);
  release(values);
  return wide;
}

/** Whether single precision holds every one of these exactly. */
export function fitsSingle(numbers: Float64Array): boolean {
  for (let index = 0; index < numbers.length; index++) {
    const value = numbers[index];
    if (Math.fround(value) !== value && !Number.isNaN(value)) return false;
  }
  return true;
}
