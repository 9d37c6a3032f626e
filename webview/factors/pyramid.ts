import type { Range } from '../../src/contract/residuals';
import { peaksOf, weightAt, type Factor } from '../../src/figures/factor';

/**
 * A factor in display order, with the maxima of its blocks of 2, 4, 8… positions, so that pooling any range takes a
 * few steps however long the factor is. Values are shares of their component's peak, which single precision always holds.
 */
export class Pyramid {
  /** Each is laid out position by position, with `rank` values for each. */
  private readonly levels: Float32Array[];
  private readonly rank: number;

  constructor(factor: Factor, order?: Int32Array) {
    const { length, rank } = factor;
    const peaks = peaksOf(factor);
    let level = new Float32Array(length * rank);
    for (let position = 0; position < length; position++) {
      const index = order ? order[position] : position;
      for (let k = 0; k < rank; k++) level[position * rank + k] = peaks[k] && weightAt(factor, index, k) / peaks[k];
    }
    this.rank = rank;
    this.levels = [level];
    while (level.length >= 2 * rank) this.levels.push((level = halve(level, rank)));
  }

  /** Sets `maxima` to each component's largest value in the range. */
  pool([first, end]: Range, maxima: Float32Array): void {
    const { rank } = this;
    const take = (level: Float32Array, block: number): void => {
      for (let k = 0, at = block * rank; k < rank; k++, at++) if (level[at] > maxima[k]) maxima[k] = level[at];
    };
    maxima.fill(0);
    for (let depth = 0, low = first, high = end; low < high; depth++, low >>= 1, high >>= 1) {
      if (low & 1) take(this.levels[depth], low++);
      if (high & 1) take(this.levels[depth], --high);
    }
  }
}

function halve(level: Float32Array, rank: number): Float32Array<ArrayBuffer> {
  const blocks = Math.floor(level.length / rank / 2);
  const half = new Float32Array(blocks * rank);
  for (let block = 0; block < blocks; block++) {
    for (let k = 0, at = 2 * block * rank; k < rank; k++, at++) {
      half[block * rank + k] = Math.max(level[at], level[at + rank]);
    }
  }
  return half;
}
