import type { Range } from '../../contract/residuals';
import { InputError } from '../../core/errors';
import type { Values } from '../../core/matrix';

/** How a stretch of rows, or of columns, falls on pixels. */
export class PixelAxis {
  readonly pixels: number;
  /** The matrix's lines in the order shown. */
  readonly lines: Int32Array;
  /** The pixel of each of `lines`. */
  readonly pixelAt: Int32Array;
  /** The pixel of each of the matrix's lines, or -1 if it is not shown. */
  readonly pixelOf: Int32Array;

  constructor(length: number, [from, to]: Range, wanted: number, order?: ArrayLike<number>) {
    const first = Math.max(0, Math.floor(from));
    const count = Math.min(order?.length ?? length, Math.ceil(to)) - first;
    if (!(count >= 1 && wanted >= 1))
      throw new InputError(`A tile from ${from} to ${to}, of ${wanted} pixels, is empty.`);
    this.pixels = Math.min(count, Math.floor(wanted));
    this.lines = new Int32Array(count).map((_, step) => order?.[first + step] ?? first + step);
    this.pixelAt = this.lines.map((_, step) => Math.floor((step * this.pixels) / count));
    this.pixelOf = new Int32Array(length).fill(-1);
    this.lines.forEach((line, step) => (this.pixelOf[line] = this.pixelAt[step]));
  }

  /** For each pixel and component (pixels × rank), the line at which the factor (lines × rank) is highest. */
  peaks(factor: Values, rank: number): Int32Array {
    const peaks = new Int32Array(this.pixels * rank).fill(-1);
    this.lines.forEach((line, step) => {
      for (let k = 0, slot = this.pixelAt[step] * rank; k < rank; k++, slot++) {
        if (peaks[slot] < 0 || factor[line * rank + k] > factor[peaks[slot] * rank + k]) peaks[slot] = line;
      }
    });
    return peaks;
  }
}
