export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  // Two sums, so that each addition need not wait for the last.
  let even = 0;
  let odd = 0;
  let at = 1;
  for (const { length } = a; at < length; at += 2) {
    even += a[at - 1] * b[at - 1];
    odd += a[at] * b[at];
  }
  return even + odd + (at === a.length ? a[at - 1] * b[at - 1] : 0);
}

/** Multiplies in place. */
export function rescale(values: Float64Array, scale: number): Float64Array {
  for (let at = 0; at < values.length; at++) values[at] *= scale;
  return values;
}

/** to += multiple × from */
export function addMultiple(to: Float64Array, multiple: number, from: Float64Array): Float64Array {
  for (let at = 0; at < to.length; at++) to[at] += multiple * from[at];
  return to;
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}

/** 0 if either is all zeros. */
export function cosine(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.min(1, dot(a, b) / (Math.sqrt(dot(a, a)) * Math.sqrt(dot(b, b))) || 0);
}

export function centred(values: ArrayLike<number>): Float64Array {
  const mean = sumOf(values) / values.length;
  return Float64Array.from(values).map((value) => value - mean);
}

/** Pearson's. 0 if either is constant. */
export function correlation(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return cosine(centred(a), centred(b));
}
