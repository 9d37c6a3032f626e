import { AXES, AXIS_NOUN } from '../core/axis';
import { axisTotals } from '../core/axis-totals';
import { InputError } from '../core/errors';
import { select, type Observations } from '../core/observations';
import { count } from '../core/wording';

/** Without the rows and columns that hold only zeros and missing cells. */
export function dropEmpty(data: Observations, notes: string[]): Observations {
  return AXES.reduce((rest, axis) => {
    const filled = axisTotals(rest.matrix, axis, 'nonzeros');
    const kept = [...filled.keys()].filter((position) => filled[position] > 0);
    if (kept.length === 0)
      throw new InputError('The matrix holds only zeros and missing cells. Check how it was read.');
    if (kept.length < filled.length)
      notes.push(`Left out ${count(filled.length - kept.length, `empty ${AXIS_NOUN[axis]}`)}, as asked.`);
    return select(rest, axis, kept);
  }, data);
}
