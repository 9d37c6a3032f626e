import type { Values } from '../../matrix/matrix';
import { transpose } from '../../matrix/transpose';
import type { Factors } from '../../solver/types';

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
    let sum = 0;
    for (let i = row * rank, j = column * rank, end = i + rank; i < end; i++, j++) sum += w[i] * ht[j];
    return sum;
  }
}
