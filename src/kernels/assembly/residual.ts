// Σ(WH − V)² cell by cell. It is in double precision whatever the kernels' own is.
import { Doubles } from './pointers';

/** Columns whose fits are summed at once. */
const TOGETHER: usize = 8;

/** A missing cell is NaN, and adds nothing. */
function addSquares(sum: v128, fit: v128, cells: v128): v128 {
  const miss = f64x2.sub(fit, cells);
  return f64x2.add(sum, v128.and(f64x2.mul(miss, miss), f64x2.eq(miss, miss)));
}

/** Writes the sum for `cells` (rows × columns), `w` (rows × rank) and `h` (rank × columns), all row-major. */
export function sumSquaredMisses(
  _task: usize,
  _scratch: usize,
  cells: Doubles,
  w: Doubles,
  h: Doubles,
  rows: usize,
  columns: usize,
  rank: usize,
  sum: Doubles,
): void {
  const rowBytes = columns * 8;
  let even = f64x2.splat(0);
  let odd = even;
  let rest: f64 = 0;
  for (let row: usize = 0; row < rows; row++, cells += rowBytes, w += rank * 8) {
    const end = w + rank * 8;
    let at: usize = 0;
    for (; at + TOGETHER * 8 <= rowBytes; at += TOGETHER * 8) {
      let y0 = f64x2.splat(0);
      let y1 = y0;
      let y2 = y0;
      let y3 = y0;
      for (let own = w, other = h + at; own < end; own += 8, other += rowBytes) {
        const weight = v128.load_splat<f64>(own);
        y0 = f64x2.add(y0, f64x2.mul(weight, v128.load(other, 0)));
        y1 = f64x2.add(y1, f64x2.mul(weight, v128.load(other, 16)));
        y2 = f64x2.add(y2, f64x2.mul(weight, v128.load(other, 32)));
        y3 = f64x2.add(y3, f64x2.mul(weight, v128.load(other, 48)));
      }
      even = addSquares(addSquares(even, y0, v128.load(cells + at, 0)), y2, v128.load(cells + at, 32));
      odd = addSquares(addSquares(odd, y1, v128.load(cells + at, 16)), y3, v128.load(cells + at, 48));
    }
    for (; at < rowBytes; at += 8) {
      let miss = -load<f64>(cells + at);
      for (let own = w, other = h + at; own < end; own += 8, other += rowBytes)
        miss += load<f64>(own) * load<f64>(other);
      if (!isNaN(miss)) rest += miss * miss;
    }
  }
  const both = f64x2.add(even, odd);
  store<f64>(sum, f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1) + rest);
}
