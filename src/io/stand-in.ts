import type { StandIn } from '../contract/reading';
import type { Matrix, Values } from '../core/matrix';
import { summarize } from '../core/summary';

const NINES = /^-?9{2,}(\.9+)?$/;
/** Fill values such as 1e20 and netCDF's 9.97e36 start here. */
const HUGE = 1e20;

/** The lowest or highest value, if it is a round one that recurs and no other value comes near it. */
export function findStandIn(matrix: Matrix): StandIn | undefined {
  const { min, max } = summarize(matrix);
  const candidates = [
    ...(min < 0 && (Number.isInteger(min) || isNines(min)) ? [min] : []),
    ...(max >= HUGE || (max >= 999 && isNines(max)) ? [max] : []),
  ];
  for (const extreme of candidates) {
    const cells = countIfAlone(matrix.values, extreme);
    if (cells >= (isNines(extreme) ? 1 : 3) && min < max) return { value: written(extreme, matrix.values), cells };
  }
  return undefined;
}

const isNines = (value: number): boolean => NINES.test(String(Number(value.toPrecision(7))));

/** −999.9 is rounded when it is saved in single precision. */
function written(value: number, values: Values): number {
  const short = Number(value.toPrecision(7));
  return values instanceof Float32Array && Math.fround(short) === value ? short : value;
}

/** How often the value occurs, or 0 if another gets a third of the way to it. */
function countIfAlone(values: Values, extreme: number): number {
  let cells = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] === extreme) cells++;
    else if (values[index] / extreme > 1 / 3) return 0;
  }
  return cells;
}
