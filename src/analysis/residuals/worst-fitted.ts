import type { LineFit, WorstFitted } from '../../contract/residuals';
import type { ByAxis } from '../../core/axis';
import type { Factors } from '../../core/factors';
import { forEachStored, hasImplicitGaps, type Matrix, type Values, cellAt, type DenseMatrix } from '../../core/matrix';
import { throwIfCancelled, type Monitor } from '../../core/monitor';
import type { Observations } from '../../core/observations';
import { Reconstruction } from './reconstruction';

/** Sums of squares for each row, or each column. */
interface Squares {
  residual: Float64Array;
  data: Float64Array;
}

/** The rows and columns that hold most of the squared residual. */
export function worstFitted(
  factors: Factors,
  { matrix, weights }: Observations,
  count: number,
  monitor: Monitor,
): WorstFitted {
  const { rows, columns } = squaredResiduals(factors, matrix, monitor, weights);
  return { rows: worstOf(rows, count), columns: worstOf(columns, count) };
}

export function squaredResiduals(
  factors: Factors,
  matrix: Matrix,
  monitor: Monitor,
  weights?: DenseMatrix,
): ByAxis<Squares> {
  const fit = new Reconstruction(factors);
  const [rows, columns] = [matrix.rows, matrix.columns].map((length): Squares => ({
    residual: new Float64Array(length),
    data: new Float64Array(length),
  }));
  // Zeros need no visit: start from the residual of a matrix of zeros, and put each other cell right.
  const fromZeros = !hasImplicitGaps(matrix) && !weights;
  if (fromZeros) {
    addSquaredNorms(rows.residual, fit.w, gram(fit.ht, fit.rank), fit.rank);
    addSquaredNorms(columns.residual, fit.ht, gram(fit.w, fit.rank), fit.rank);
  }
  forEachStored(weights ?? matrix, (stored, row, column, index) => {
    if ((index & 0xffff) === 0) throwIfCancelled(monitor);
    // With weights, both the data and its fit are taken in uncertainties.
    const scale = weights ? Math.sqrt(stored) : 1;
    const value = weights ? scale * cellAt(matrix, row, column) : stored;
    if (value === 0 && fromZeros) return;
    const fitted = scale * fit.at(row, column);
    const missing = Number.isNaN(value);
    const square = (missing ? 0 : (value - fitted) ** 2) - (fromZeros ? fitted * fitted : 0);
    rows.residual[row] += square;
    columns.residual[column] += square;
    if (missing) return;
    rows.data[row] += value * value;
    columns.data[column] += value * value;
  });
  return { rows, columns };
}

/** FᵀF, for a factor F of lines × rank. */
function gram(factor: Values, rank: number): Float64Array {
  const product = new Float64Array(rank * rank);
  for (let first = 0; first < factor.length; first += rank) {
    for (let a = 0; a < rank; a++) {
      for (let b = 0; b < rank; b++) product[a * rank + b] += factor[first + a] * factor[first + b];
    }
  }
  return product;
}

/** A line f of one factor gives a line of W·H whose squared norm is f·G·fᵀ, with G the other's Gram matrix. */
function addSquaredNorms(sums: Float64Array, factor: Values, otherGram: Float64Array, rank: number): void {
  for (let line = 0, first = 0; line < sums.length; line++, first += rank) {
    for (let a = 0; a < rank; a++) {
      for (let b = 0; b < rank; b++) sums[line] += factor[first + a] * otherGram[a * rank + b] * factor[first + b];
    }
  }
}

function worstOf({ residual, data }: Squares, count: number): LineFit[] {
  const total = residual.reduce((sum, square) => sum + Math.max(0, square), 0);
  return Array.from(residual.keys())
    .filter((index) => residual[index] > 0)
    .sort((a, b) => residual[b] - residual[a])
    .slice(0, count)
    .map((index) => ({
      index,
      share: residual[index] / total,
      relativeError: data[index] > 0 ? Math.sqrt(residual[index] / data[index]) : null,
    }));
}
