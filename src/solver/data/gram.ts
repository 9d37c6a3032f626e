import type { KernelContext } from '../../kernels/context';
import { split, VECTOR, type FactorShape, type Split } from '../../kernels/layout';
import { offset, type Doubles, type Panels, type Pointer } from '../../kernels/pointers';

/** Each task has a Gram matrix of its own, which one thread then has to add. */
const USUAL_TASKS = 16;

export function gramScratch(rank: number): number {
  return ((rank * (rank + 3)) / 2) * VECTOR;
}

/** XᵀX (r × r) and the column sums (r) of whichever factor X (length × r) it was last computed for. */
export class Gram {
  /** In the form that the update kernels read. */
  readonly packed: Pointer<'PackedGram'>;
  /** In double precision: the Gram matrix, then the sums. */
  readonly exact: Doubles;
  readonly sums: Doubles;
  private readonly split: Split;
  private readonly values: Float64Array;

  constructor(
    private readonly context: KernelContext,
    private readonly shape: FactorShape,
  ) {
    const { rank, panels } = shape;
    this.split = split(panels, (context.panel * rank * (rank + 8)) / 2, USUAL_TASKS);
    this.packed = context.allocate('PackedGram', (rank + 1) * context.rowBytes(rank));
    this.exact = context.reserve('Doubles', this.split.tasks * (rank + 1) * rank * 8);
    this.sums = offset(this.exact, rank * rank * 8);
    this.values = context.doubles(this.exact, (rank + 1) * rank);
  }

  /** `l2` is added to the diagonal of `packed`. */
  compute(factor: Panels, l2: number = 0): this {
    const { length, rank } = this.shape;
    const { tasks, perTask } = this.split;
    this.context.kernels.partialGrams({ tasks, factor, length, rank, panelsPerTask: perTask, parts: this.exact });
    this.context.serial.addGrams({ parts: this.exact, count: tasks, rank, l2, gram: this.packed });
    return this;
  }

  /** ‖WH‖² = Σ (WᵀW ∘ HHᵀ), if this is of one factor and `other` of the other. */
  overlap(other: Gram): number {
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
