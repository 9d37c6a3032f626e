import type { KernelContext } from '../../kernels/context';
import { AFTER, BEFORE, WITH_KKT, type Measure, type Model } from '../losses/loss';
import { bySide, OTHER, type BySide, type Side } from '../sides';

export interface Step {
  /** Of the iterate that stands after the step. */
  measure: Measure;
  kktResidual: number | null;
}

/** The paper's Δ: δ divided by the number of its terms that are not zero. */
export function kktResidual(...measures: Measure[]): number {
  const count = measures.reduce((total, { kktCount }) => total + kktCount, 0);
  return count === 0 ? 0 : measures.reduce((total, { kktSum }) => total + kktSum, 0) / count;
}

/**
 * A way from one iterate to the next. A step writes to spare memory and swaps at its end, so `factors` is a whole
 * iterate even after a step was cancelled.
 */
export abstract class Method {
  /** Of `factors`, once anything has been measured. */
  measure?: Measure;
  /** Of the factors that the method began with. */
  startMeasure?: Measure;
  /** The side that the model is ready to update, if what it holds is the other side's entry in `factors`. */
  private ready?: Side;
  protected readonly last: Side;
  protected readonly spare: BySide<number>;

  /** `moving` are the sides that are solved for, in the order of their updates. */
  constructor(
    protected readonly space: KernelContext,
    protected readonly model: Model,
    readonly factors: BySide<number>,
    readonly moving: Side[],
  ) {
    this.last = moving[moving.length - 1];
    this.spare = bySide((side) => this.allocate(side));
  }

  abstract step(withKkt: boolean): Step;

  /** Call after changing `factors` from outside. */
  restart(): void {
    this.ready = undefined;
  }

  /** Measures `factors` on one side, at the cost of up to half an iteration. */
  evaluate(side: Side): Measure {
    if (this.ready !== side) this.model.hold(OTHER[side], this.factors[OTHER[side]]);
    this.ready = side;
    this.model.update(side, this.factors[side], this.factors[side], 0, BEFORE | WITH_KKT);
    return this.model.measured(side);
  }

  protected allocate(side: Side): number {
    return this.space.allocate(this.model.shapes[side].bytes);
  }

  /** Makes what is in `spare` the iterate, and its memory the spare. */
  protected accept(measure: Measure): void {
    const { factors, spare } = this;
    for (const side of this.moving) [factors[side], spare[side]] = [spare[side], factors[side]];
    this.measure = measure;
    this.ready = this.last;
  }

  /** Updates the side that goes first, and returns the measure of where it began, if one is needed. */
  protected lead(side: Side, from: number, held: number, sweeps: number, withKkt: boolean): Measure | undefined {
    this.ready = undefined;
    const measuring = withKkt || !this.startMeasure;
    this.model.hold(OTHER[side], held);
    this.model.update(side, from, this.spare[side], sweeps, measuring ? BEFORE | WITH_KKT : 0);
    if (!measuring) return undefined;
    const measure = this.model.measured(side);
    this.measure ??= this.startMeasure ??= measure;
    return measure;
  }

  /** Updates the side that goes last, whose other side is held already, and measures the result. */
  protected follow(side: Side, from: number, sweeps: number, withKkt: boolean): Measure {
    this.model.update(side, from, this.spare[side], sweeps, withKkt ? AFTER | WITH_KKT : AFTER);
    return this.model.measured(side);
  }
}
