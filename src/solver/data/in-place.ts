import type { Matrix } from '../../core/matrix';
import type { KernelContext } from '../../kernels/context';
import { split, STRIP } from '../../kernels/layout';
import type { Reals } from '../../kernels/pointers';

/** Products are divided by the unit in the data's stead, and must stay well within single precision. */
const SAFE_UNIT = 1e8;

/** Where the values are, and their sum of squares in `unit`, if the kernels can use them as they lie. */
export function findInPlace(
  context: KernelContext,
  { values }: Matrix,
  unit: number,
): { values: Reals; squares: number } | undefined {
  const isSafe = unit < SAFE_UNIT && unit > 1 / SAFE_UNIT;
  if (!isSafe || values.BYTES_PER_ELEMENT !== context.size || context.arena.lodger?.deref() !== values)
    return undefined;
  const address = values.byteOffset as Reals;
  const bytes = context.rowBytes(values.length);
  const { tasks, perTask } = split(Math.ceil(bytes / STRIP), 2 * context.panel);
  return context.scoped(() => {
    const sums = context.reserve('Doubles', tasks * 8);
    const bytesPerTask = perTask * STRIP;
    context.kernels.inspectValues({ tasks, values: address, bytes, bytesPerTask, scale: 1 / unit, squares: sums });
    const squares = context.doubles(sums, tasks).reduce((total, sum) => total + sum, 0);
    return Number.isNaN(squares) ? undefined : { values: address, squares };
  });
}
