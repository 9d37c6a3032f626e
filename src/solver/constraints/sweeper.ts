import type { KernelContext } from '../../kernels/context';
import { split, STRIP, type FactorShape } from '../../kernels/layout';
import type { Panels, Pointer } from '../../kernels/pointers';
import { knownCount, tiesComponents, type Constraint } from './constraint';

/** The bytes per value that fitting one peak needs. */
const PEAK_BYTES = 40;

/** A quadratic in a factor, as assembly/constrained-model.ts lays it out. */
export interface Quadratic {
  gradient: Panels;
  triangles: Panels;
  /** 0 if all rows share one Gram matrix. */
  triangleStep: number;
}

/** Moves one factor within its constraint's region. */
export class Sweeper {
  readonly movesWholeComponents: boolean;
  private readonly frozen: number;
  private readonly rows: { tasks: number; length: number; rank: number; panelsPerTask: number };
  /** In packed units. */
  private readonly limits: { lowest: number; sum: number; onePeak: boolean; work: Pointer };

  constructor(
    private readonly context: KernelContext,
    private readonly constraint: Constraint,
    { length, rank, panels }: FactorShape,
    private readonly unit: number,
  ) {
    const { lowest, sum, onePeak, sumsToOne } = constraint.region;
    this.movesWholeComponents = tiesComponents(constraint.region);
    this.frozen = knownCount(constraint);
    const { tasks, perTask } = split(panels, 6 * context.panel * rank ** (sumsToOne ? 3 : 2));
    this.rows = { tasks, length, rank, panelsPerTask: perTask };
    const workBytes = (1 + 4 * panels) * STRIP + (onePeak ? PEAK_BYTES * (length + 1) : 0);
    const work = context.reserve('Bytes', this.movesWholeComponents ? workBytes : 0);
    this.limits = { lowest, sum: sum / unit, onePeak, work };
  }

  /** Lowers the quadratic, whose gradient is that at `factor` and is kept so. */
  sweep(factor: Panels, { gradient, triangles, triangleStep }: Quadratic, sweeps: number): void {
    const { kernels } = this.context;
    const { frozen } = this;
    const { tasks, length, rank, panelsPerTask } = this.rows;
    if (!this.movesWholeComponents) {
      const keepsSums = this.constraint.region.sumsToOne;
      kernels.sweepRows({
        tasks,
        factor,
        length,
        rank,
        panelsPerTask,
        gradient,
        triangles,
        triangleStep,
        frozen,
        sweeps,
        keepsSums,
      });
      return;
    }
    const { lowest, sum, onePeak, work } = this.limits;
    const move = { factor, length, rank, component: 0, gradient, triangles, triangleStep, lowest, sum, onePeak, work };
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (move.component = frozen; move.component < rank; move.component++) kernels.moveComponent(move);
    }
  }

  /** For a constraint that moves whole components. */
  extrapolate(push: { x: Panels; previous: Panels; ahead: Panels; beta: number }): void {
    const { length, rank } = this.rows;
    this.context.kernels.extrapolateComponents(Object.assign({ length, rank, frozen: this.frozen }, push, this.limits));
  }

  /** For any other, once the factor is not negative. */
  normalize(factor: Panels): void {
    if (this.constraint.region.sumsToOne)
      this.context.kernels.normalizeRows({ ...this.rows, factor, sum: 1 / this.unit });
  }
}
