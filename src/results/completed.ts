import { Reconstruction } from '../analysis/residuals/reconstruction';
import type { Run } from '../contract/run';
import { InputError } from '../core/errors';
import { denseMatrix, forEachStored, hasImplicitGaps, LIMITS, type DenseMatrix } from '../core/matrix';
import { throwIfCancelled, type Monitor } from '../core/monitor';
import { summarize } from '../core/summary';
import { inverseOf, type CellInverse, type Prepared } from '../preprocess/prepare';

export interface Completion {
  compute: () => DenseMatrix;
  notes: string[];
}

/** How to fill in the run's missing cells, or undefined if that is not wanted. By default, it is for dense data. */
export function planCompletion(
  fittedData: () => Prepared | undefined,
  run: Run,
  wanted: boolean | undefined,
  monitor: Monitor,
): Completion | undefined {
  if (wanted === false) return undefined;
  const prepared = fittedData();
  if (!wanted && !(prepared?.data.matrix.kind === 'dense' && summarize(prepared.data.matrix).missing > 0))
    return undefined;
  if (!prepared) {
    throw new InputError(`The completed matrix needs the run's input, ${run.input.name}. Open it, or export without.`);
  }
  const { rows, columns } = prepared.data.matrix;
  if (rows * columns > LIMITS.denseCells) {
    throw new InputError(
      `The completed matrix would have ${rows} × ${columns} cells, over the limit of ${LIMITS.denseCells}. ` +
        'Export without it: any cell is a row of W times a column of H.',
    );
  }
  const toFileUnits = inverseOf(run.settings, run.preparation);
  return {
    compute: () => complete(run, prepared, toFileUnits, monitor),
    notes: toFileUnits ? [] : ['The completed matrix holds TF-IDF weights, not counts.'],
  };
}

/** Observed cells stay exactly as they are. */
function complete(
  run: Run,
  { data: { matrix }, raw }: Prepared,
  toFileUnits: CellInverse | undefined,
  monitor: Monitor,
): DenseMatrix {
  const { rows, columns } = matrix;
  const completed = denseMatrix(rows, columns);
  const { values } = completed;
  const observed = toFileUnits ? raw.matrix : matrix;
  if (hasImplicitGaps(matrix)) values.fill(NaN);
  forEachStored(observed, (value, row, column) => (values[row * columns + column] = value));
  // Preparing may have made more cells missing.
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) values[row * columns + column] = NaN;
  });

  const reconstruction = new Reconstruction(run);
  for (let row = 0, index = 0; row < rows; row++) {
    throwIfCancelled(monitor);
    for (let column = 0; column < columns; column++, index++) {
      if (!Number.isNaN(values[index])) continue;
      const fitted = reconstruction.at(row, column);
      values[index] = toFileUnits ? toFileUnits(fitted, row, column) : fitted;
    }
  }
  return completed;
}
