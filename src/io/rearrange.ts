// For a matrix that nobody else holds: each step frees the one it was given, so that there are never more than two.
import { AXIS_NOUN, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import type { Matrix } from '../core/matrix';
import { select, transposed, type Observations } from '../core/observations';
import { allBut } from '../core/select';
import { release } from './scratch';

export function dropAndFree(data: Observations, axis: Axis, positions: Set<number>): Observations {
  if (positions.size === 0) return data;
  const kept = allBut(data.matrix[axis], positions);
  if (kept.length === 0) throw new InputError(`Every ${AXIS_NOUN[axis]} is left out. Keep at least one.`);
  const smaller = select(data, axis, kept);
  free(data.matrix);
  return smaller;
}

export function transposeAndFree(data: Observations): Observations {
  const turned = transposed(data);
  free(data.matrix);
  return turned;
}

function free(matrix: Matrix): void {
  release(matrix.values);
  if (matrix.kind === 'sparse') release(matrix.columnIndices);
}
