import type { Matrix } from '../../core/matrix';
import { sampleBlock } from './sample';

const HIGHEST = 10;
/** Noise has singular values that are close together, so a fall by this factor marks the end of the signal. */
const GAP = 3;
const POWER_STEPS = 6;
/** What is left under this share of the largest singular value is the rounding of the file's digits. */
const NEGLIGIBLE = 1e-5;

/** The highest rank after which the singular values of a sample of the cells fall off a cliff, if they do. */
export function evidentRank(matrix: Matrix): number | undefined {
  const block = sampleBlock(matrix);
  if (block.kind === 'sparse' || block.values.some(Number.isNaN)) return undefined;
  const residual = Float64Array.from(block.values);
  // The last singular values of a small matrix fall steeply even if it is noise.
  const count = Math.min(HIGHEST + 1, Math.floor(Math.min(block.rows, block.columns) / 2));
  const sizes = Array.from({ length: count }, () => takeLargest(residual, block.rows, block.columns));
  const rank = sizes.findLastIndex((size, at) => at > 1 && sizes[at - 1] > Math.max(GAP * size, NEGLIGIBLE * sizes[0]));
  return rank < 0 ? undefined : rank;
}

/** Finds the largest singular value by power steps, and subtracts its term σuvᵀ from the cells. */
function takeLargest(cells: Float64Array, rows: number, columns: number): number {
  const left = new Float64Array(rows).map((_, row) => Math.sin(row + 1));
  const right = new Float64Array(columns);
  for (let step = 1; ; step++) {
    const length = Math.hypot(...left) || 1;
    right.fill(0);
    for (let row = 0, index = 0; row < rows; row++) {
      left[row] /= length;
      for (let column = 0; column < columns; column++) right[column] += left[row] * cells[index++];
    }
    if (step === POWER_STEPS) break;
    for (let row = 0, index = 0; row < rows; row++) {
      left[row] = 0;
      for (let column = 0; column < columns; column++) left[row] += right[column] * cells[index++];
    }
  }
  for (let row = 0, index = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) cells[index++] -= left[row] * right[column];
  }
  return Math.hypot(...right);
}
