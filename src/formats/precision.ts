/** Whether single precision holds every one of these exactly. */
export function fitsSingle(numbers: Float64Array): boolean {
  for (let index = 0; index < numbers.length; index++) {
    const value = numbers[index];
    if (Math.fround(value) !== value && !Number.isNaN(value)) return false;
  }
  return true;
}
