import type { Values } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { split, VECTOR } from '../../kernels/layout';

/** Values cross into the kernels' memory in pieces that stay in cache, and between which a run can be stopped. */
export const PIECE = 1 << 16;
/** Data whose unit is further from 1 than this would not survive being made single before it is scaled. */
const SAFE_UNIT = 1e15;

/**
 * Writes values to `to`, divided by `unit`, in the working precision, with missing ones as zeros, and zeros up to
 * a whole vector. Returns their sum of squares.
 */
export function writeValues(space: KernelContext, values: Values, unit: number, to: number): number {
  const bytes = space.rowBytes(values.length);
  const written = space.reals(to, bytes / space.size);
  const safe = unit < SAFE_UNIT && unit > 1 / SAFE_UNIT;
  if (safe) written.set(values);
  else values.forEach((value, at) => (written[at] = value / unit));
  written.fill(0, values.length);
  const { tasks, perTask } = split(bytes / VECTOR, 8);
  return space.briefly(() => {
    const sums = space.arena.allocate(tasks * 8);
    space.run('cleanValues', tasks, to, bytes, perTask * VECTOR, safe ? 1 / unit : 1, sums);
    return space.doubles(sums, tasks).reduce((total, sum) => total + sum, 0);
  });
}
