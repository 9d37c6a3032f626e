import { InputError } from '../../errors';
import { readMatrix } from '../../formats/read';
import type { ReadOptions } from '../../formats/types';
import { denseMatrix, forEachStored, LIMITS, type DenseMatrix, type LabelledMatrix } from '../../matrix/matrix';
import type { Job } from './job';

export interface FactorFile extends LabelledMatrix {
  matrix: DenseMatrix;
  notes: string[];
}

/** Reads a factor, in any format, as nonnegative doubles. `role` opens the message of a refusal. */
export async function readFactor(path: string, role: string, options: ReadOptions, job: Job): Promise<FactorFile> {
  const refuse = (problem: string): never => {
    throw new InputError(`${role}: ${problem}`);
  };
  const { matrix, rowLabels, columnLabels, notes } = await readMatrix(
    { path },
    options,
    job.fileHooks('reading'),
  ).catch((error: unknown) => (error instanceof InputError ? refuse(error.message) : Promise.reject(error)));
  const { rows, columns } = matrix;
  if (Math.min(rows, columns) > LIMITS.rank || rows * columns > LIMITS.denseCells) {
    refuse(`${path} is ${rows} × ${columns}, too large for a factor, whose shorter side is at most ${LIMITS.rank}.`);
  }
  const factor = denseMatrix(rows, columns);
  forEachStored(matrix, (value, row, column) => {
    if (!(value >= 0)) {
      const found = Number.isNaN(value) ? 'is missing' : `is ${value}`;
      refuse(`row ${row + 1}, column ${column + 1} of ${path} ${found}. Every cell of a factor must be 0 or more.`);
    }
    factor.values[row * columns + column] = value;
  });
  return { matrix: factor, rowLabels, columnLabels, notes };
}

/** The given rows, in the given order. */
export function pickRows({ columns, values }: DenseMatrix, rows: number[]): DenseMatrix {
  const picked = denseMatrix(rows.length, columns);
  rows.forEach((row, place) => picked.values.set(values.subarray(row * columns, (row + 1) * columns), place * columns));
  return picked;
}
