import type { Factors } from '../core/factors';
import { hasImplicitGaps, type Matrix } from '../core/matrix';

/**
 * Σ(WH − V)² over the observed cells, cell by cell in double precision. It is slow, but nothing cancels in it, so it
 * is right for a fit too exact for the Gram form. It holds one row of WH at a time.
 */
export function squaredResidual(matrix: Matrix, factors: Factors, givesUp: () => boolean): number | undefined {
  const { w, h } = factors;
  const { rows, columns, values } = matrix;
  const rank = w.columns;
  const difference = new Float64Array(columns);
  let total = 0;
  for (let row = 0; row < rows; row++) {
    if (givesUp()) return undefined;
    if (matrix.kind === 'sparse' && hasImplicitGaps(matrix)) {
      for (let entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
        let gap = -values[entry];
        for (let j = 0; j < rank; j++)
          gap += w.values[row * rank + j] * h.values[j * columns + matrix.columnIndices[entry]];
        if (!Number.isNaN(gap)) total += gap * gap;
      }
      continue;
    }
    startFromData(matrix, row, difference);
    for (let j = 0; j < rank; j++) {
      const weight = w.values[row * rank + j];
      if (weight === 0) continue;
      for (let column = 0; column < columns; column++) difference[column] -= weight * h.values[j * columns + column];
    }
    for (let column = 0; column < columns; column++) {
      if (!Number.isNaN(difference[column])) total += difference[column] ** 2;
    }
  }
  return total;
}

function startFromData(matrix: Matrix, row: number, to: Float64Array): void {
  if (matrix.kind === 'dense') {
    to.set(matrix.values.subarray(row * matrix.columns, (row + 1) * matrix.columns));
    return;
  }
  to.fill(0);
  for (let entry = matrix.rowStarts[row]; entry < matrix.rowStarts[row + 1]; entry++) {
    to[matrix.columnIndices[entry]] = matrix.values[entry];
  }
}
