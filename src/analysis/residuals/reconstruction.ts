import type { Factors } from '../../core/factors';
import type { Values } from '../../core/matrix';
import { transpose } from '../../core/transpose';

/** Cells of W·H on demand, since the whole product may be far too large to hold. */
export class Reconstruction {
  readonly rank: number;
  /** rows × rank. */
  readonly w: Values;
  /** H transposed: columns × rank. */
  readonly ht: Values;

  constructor({ w, h }: Factors) {
    this.rank = h.rows;
    this.w = w.values;
    this.ht = transpose(h).values;
  }

  at(row: number, column: number): number {
    const { rank, w, ht } = this;
    const end = (row + 1) * rank;
    let i = end - rank;
    let j = column * rank;
    let sum = 0;
    // Four terms at a time, so that the additions do not wait for each other.
    for (; i + 4 <= end; i += 4, j += 4) {
      sum += w[i] * ht[j] + w[i + 1] * ht[j + 1] + (w[i + 2] * ht[j + 2] + w[i + 3] * ht[j + 3]);
    }
    for (; i < end; i++, j++) sum += w[i] * ht[j];
    return sum;
  }
}
