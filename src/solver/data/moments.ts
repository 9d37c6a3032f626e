import type { KernelContext } from '../../kernels/context';
import { split, VECTOR, type FactorShape, type Split } from '../../kernels/layout';

/** Each task has a Gram matrix of its own, which one thread then has to add. */
const USUAL_TASKS = 16;

export function momentScratch(rank: number): number {
  return ((rank * (rank + 3)) / 2) * VECTOR;
}

/** The Gram matrix and the component sums of whichever factor was last taken. */
export class Moments {
  /** In the form that the update kernels read. */
  readonly gram: number;
  /** In double precision: the Gram matrix, then the sums. */
  readonly exact: number;
  readonly sumsAddress: number;
  private readonly split: Split;
  private readonly values: Float64Array;

  constructor(
    private readonly space: KernelContext,
    private readonly shape: FactorShape,
  ) {
    const { rank, panels } = shape;
    this.split = split(panels, (space.panel * rank * (rank + 8)) / 2, USUAL_TASKS);
    this.gram = space.allocate((rank + 1) * space.rowBytes(rank));
    this.exact = space.arena.allocate(this.split.tasks * (rank + 1) * rank * 8);
    this.sumsAddress = this.exact + rank * rank * 8;
    this.values = space.doubles(this.exact, (rank + 1) * rank);
  }

  /** `l2` is added to the diagonal of `gram`. */
  take(factor: number, l2: number = 0): this {
    const { length, rank } = this.shape;
    this.space.run('partialMoments', this.split.tasks, factor, length, rank, this.split.perTask, this.exact);
    this.space.call('addMoments', 1, this.exact, this.split.tasks, rank, l2, this.gram);
    return this;
  }

  /** ‖WH‖², if these are the moments of W and the others those of H. */
  overlap(other: Moments): number {
    let total = 0;
    for (let at = 0; at < this.shape.rank ** 2; at++) total += this.values[at] * other.values[at];
    return total;
  }

  sum(component: number): number {
    return this.values[this.shape.rank ** 2 + component];
  }

  squares(component: number): number {
    return this.values[component * (this.shape.rank + 1)];
  }
}
