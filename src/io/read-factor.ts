import type { ReadOptions } from '../contract/reading';
import { InputError } from '../core/errors';
import { denseMatrix, forEachStored, LIMITS, type DenseMatrix } from '../core/matrix';
import type { Monitor } from '../core/monitor';
import type { Observations } from '../core/observations';
import { readMatrix } from './read';

export interface FactorFile extends Observations<DenseMatrix> {
  notes: string[];
}

/** Reads a factor, in any format, as nonnegative doubles. `role` opens the message of a refusal. */
export async function readFactor(
  path: string,
  role: string,
  options: ReadOptions,
  monitor: Monitor,
): Promise<FactorFile> {
  const refuse = (problem: string): never => {
    throw new InputError(`${role}: ${problem}`);
  };
  const { matrix, labels, notes } = await readMatrix({ path }, options, monitor).catch((error: unknown) =>
    error instanceof InputError ? refuse(error.message) : Promise.reject(error),
  );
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
  return { matrix: factor, labels, notes };
}
