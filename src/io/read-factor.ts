import type { ReadOptions } from '../contract/reading';
import { InputError } from '../core/errors';
import { denseMatrix, forEachStored, LIMITS, type DenseMatrix } from '../core/matrix';
import type { Monitor } from '../core/monitor';
import type { Observations } from '../core/observations';
import { NPY } from './numpy/format';
import { readMatrix, type KnownFormat } from './read';
import { DELIMITED } from './text/format';

export interface FactorFile extends Observations<DenseMatrix> {
  notes: string[];
}

const WRITTEN: Record<'csv' | 'npy', KnownFormat> = {
  csv: { name: DELIMITED.name, load: async () => (await import('./text/read-written')).readWrittenCsv },
  npy: NPY,
};

/** Reads a factor that an export wrote. Nothing is sniffed, so no label can be mistaken for anything else. */
export function readWrittenFactor(
  path: string,
  role: string,
  format: keyof typeof WRITTEN,
  monitor: Monitor,
  mayBeNegative = false,
): Promise<FactorFile> {
  return readFactor(path, role, {}, monitor, { known: WRITTEN[format], mayBeNegative });
}

/** Reads a factor, in any format, as nonnegative doubles. `role` opens the message of a refusal. */
export async function readFactor(
  path: string,
  role: string,
  options: ReadOptions,
  monitor: Monitor,
  { known, mayBeNegative }: { known?: KnownFormat; mayBeNegative?: boolean } = {},
): Promise<FactorFile> {
  const refuse = (problem: string): never => {
    throw new InputError(`${role}: ${problem}`);
  };
  const file = await readMatrix({ path }, options, monitor, known).catch((error: unknown) =>
    error instanceof InputError ? refuse(error.message) : Promise.reject(error),
  );
  const { matrix } = file;
  const { rows, columns } = matrix;
  if (Math.min(rows, columns) > LIMITS.rank || rows * columns > LIMITS.denseCells) {
    refuse(`${path} is ${rows} × ${columns}, too large for a factor, whose shorter side is at most ${LIMITS.rank}.`);
  }
  const factor = denseMatrix(rows, columns);
  forEachStored(matrix, (value, row, column) => {
    if (Number.isNaN(value) || (value < 0 && !mayBeNegative)) {
      const found = Number.isNaN(value) ? 'is missing' : `is ${value}`;
      refuse(`row ${row + 1}, column ${column + 1} of ${path} ${found}. Every cell of a factor must be 0 or more.`);
    }
    factor.values[row * columns + column] = value;
  });
  return { ...file, matrix: factor };
}
