import type { Values } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { split, VECTOR } from '../../kernels/layout';
import type { Reals } from '../../kernels/pointers';

/** Values cross into the kernels' memory in pieces that stay in cache, and between which a run can be stopped. */
export const PIECE = 1 << 16;
/** Data whose unit is further from 1 than this would not survive being made single before it is scaled. */
const SAFE_UNIT = 1e15;

/**
 * Writes values to `to`, divided by `unit`, in the working precision, with missing ones as zeros, and zeros up to
 * a whole vector. Returns their sum of squares.
 */
export function writeValues(context: KernelContext, values: Values, unit: number, to: Reals): number {
  const bytes = context.rowBytes(values.length);
  const written = context.reals(to, bytes / context.size);
  const safe = unit < SAFE_UNIT && unit > 1 / SAFE_UNIT;
  if (safe) written.set(values);
  else values.forEach((value, at) => (written[at] = value / unit));
  written.fill(0, values.length);
  const { tasks, perTask } = split(bytes / VECTOR, 8);
  return context.scoped(() => {
    const sums = context.reserve('Doubles', tasks * 8);
    const scale = safe ? 1 / unit : 1;
    context.kernels.cleanValues({ tasks, values: to, bytes, bytesPerTask: perTask * VECTOR, scale, squares: sums });
    return context.doubles(sums, tasks).reduce((total, sum) => total + sum, 0);
  });
}
