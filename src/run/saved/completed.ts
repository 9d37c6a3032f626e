import { InputError } from '../../errors';
import { denseMatrix, forEachStored, LIMITS, type DenseMatrix } from '../../matrix/matrix';
import { summarize } from '../../matrix/summary';
import type { Job } from '../pipeline/job';
import type { Prepared, Workspace } from '../pipeline/workspace';
import type { Run } from '../types';
import { Reconstruction } from '../views/reconstruction';

export interface Completion {
  compute: () => DenseMatrix;
  notes: string[];
}

/** How to fill in the run's missing cells, or undefined if that is not wanted. By default, it is for dense data. */
export function planCompletion(
  workspace: Workspace,
  run: Run,
  wanted: boolean | undefined,
  job: Job,
): Completion | undefined {
  if (wanted === false) return undefined;
  const data = workspace.dataOf(run);
  if (!wanted && !(data?.matrix.kind === 'dense' && summarize(data.matrix).missing > 0)) return undefined;
  if (!data) {
    throw new InputError(`The completed matrix needs the run's input, ${run.input.name}. Open it, or export without.`);
  }
  const { rows, columns } = data.matrix;
  if (rows * columns > LIMITS.denseCells) {
    throw new InputError(
      `The completed matrix would have ${rows} × ${columns} cells, over the limit of ${LIMITS.denseCells}. ` +
        'Export without it: any cell is a row of W times a column of H.',
    );
  }
  const inFileUnits = run.settings.tfidf === 'none';
  return {
    compute: () => complete(run, data, inFileUnits, job),
    notes: inFileUnits ? [] : ['The completed matrix holds TF-IDF weights, not counts.'],
  };
}

/** Observed cells stay exactly as they are. */
function complete(run: Run, { matrix, raw }: Prepared, inFileUnits: boolean, job: Job): DenseMatrix {
  const { rows, columns } = matrix;
  const completed = denseMatrix(rows, columns);
  const { values } = completed;
  const observed = inFileUnits ? raw.matrix : matrix;
  if (run.settings.absentIsMissing) values.fill(NaN);
  forEachStored(observed, (value, row, column) => (values[row * columns + column] = value));
  // Preparing may have made more cells missing.
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value)) values[row * columns + column] = NaN;
  });

  const reconstruction = new Reconstruction(run);
  for (let row = 0, index = 0; row < rows; row++) {
    job.throwIfCancelled();
    for (let column = 0; column < columns; column++, index++) {
      if (!Number.isNaN(values[index])) continue;
      const fitted = reconstruction.at(row, column);
      values[index] = inFileUnits ? unprepare(run, fitted, row, column) : fitted;
    }
  }
  return completed;
}

function unprepare({ settings, preparation }: Run, value: number, row: number, column: number): number {
  const unscaled = value * (preparation.divisors?.[settings.scale === 'rows' ? row : column] ?? 1);
  return (settings.log1p ? Math.expm1(unscaled) : unscaled) - (preparation.shift ?? 0);
}
