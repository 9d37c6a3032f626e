import type { Volume } from './constraint';

/**
 * The volume term for a factor X whose Gram matrix XᵀX (r × r), in true units, is `gram`: its value, and the matrix T of
 * its tangent. logdet is concave, so ½·trace(X·T·Xᵀ) plus a constant lies above the term and touches it at X.
 */
export function volumeTerm({ weight, floor, sums }: Volume, gram: Float64Array): { value: number; tangent: number[] } {
  const rank = sums.length;
  const scaleAt = (at: number): number => 1 / (floor * sums[Math.floor(at / rank)] * sums[at % rank]);
  const matrix = Array.from(gram, (value, at) => value * scaleAt(at) + +(at % (rank + 1) === 0));
  const logDeterminant = invert(matrix, rank);
  return { value: (weight * logDeterminant) / 2, tangent: matrix.map((value, at) => weight * value * scaleAt(at)) };
}

/** Gauss-Jordan in place, which needs no pivoting for a positive definite matrix. Returns the log of the determinant. */
function invert(matrix: number[], size: number): number {
  let logDeterminant = 0;
  for (let j = 0; j < size; j++) {
    const pivot = matrix[j * size + j];
    logDeterminant += Math.log(pivot);
    matrix[j * size + j] = 1;
    for (let column = 0; column < size; column++) matrix[j * size + column] /= pivot;
    for (let row = 0; row < size; row++) {
      if (row === j) continue;
      const multiple = matrix[row * size + j];
      matrix[row * size + j] = 0;
      for (let column = 0; column < size; column++) matrix[row * size + column] -= multiple * matrix[j * size + column];
    }
  }
  return logDeterminant;
}
