import { Reconstruction } from '../analysis/residuals/reconstruction';
import type { Run } from '../contract/run';
import { asFitted } from '../contract/units';
import { InputError } from '../core/errors';
import { denseMatrix, forEachStored, hasImplicitGaps, LIMITS, type DenseMatrix } from '../core/matrix';
import { throwIfCancelled, type Monitor } from '../core/monitor';
import { summarize } from '../core/summary';
import { inverseOf, type Prepared } from '../preprocess/prepare';

export function hasDenseGaps(prepared: Prepared | undefined): boolean {
  return prepared?.data.matrix.kind === 'dense' && summarize(prepared.data.matrix).missing > 0;
}

export function checkCompletedSize({ rows, columns }: { rows: number; columns: number }): void {
  if (rows * columns <= LIMITS.denseCells) return;
  throw new InputError(
    `The completed matrix would have ${rows} × ${columns} cells, over the limit of ${LIMITS.denseCells}. ` +
      'Export without it: any cell is a row of W times a column of H.',
  );
}

export function completionNotes({ settings, preparation }: Run): string[] {
  return inverseOf(settings, preparation)
    ? []
    : ['The completed matrix holds prepared values, since TF-IDF and equal totals cannot be undone.'];
}

/** The data with WH in its missing cells. Observed cells stay exactly as they are. */
export function completedMatrix(run: Run, prepared: Prepared | undefined, monitor: Monitor): DenseMatrix {
  if (!prepared) {
    throw new InputError(`The completed matrix needs the run's input, ${run.input.name}. Open it, or export without.`);
  }
  const { data, raw } = prepared;
  const { matrix } = data;
  const toFileUnits = inverseOf(run.settings, run.preparation);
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

  const reconstruction = new Reconstruction(asFitted(run));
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
