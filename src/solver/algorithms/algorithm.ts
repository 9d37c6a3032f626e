import { Measuring } from '../../kernels/bindings.generated';
import type { Panels } from '../../kernels/pointers';
import type { Loss, Measure } from '../losses/loss';
import type { Problem } from '../problem';
import { bySide, OTHER, type BySide, type FactorSide } from '../sides';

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
export abstract class Algorithm {
  /** Of `factors`, once anything has been measured. */
  measure?: Measure;
  /** Of the factors that the algorithm began with. */
  startMeasure?: Measure;
  /** The side that the loss is ready to update, if it was precomputed from the other side's entry in `factors`. */
  private ready?: FactorSide;
  protected readonly last: FactorSide;
  protected readonly spare: BySide<Panels>;

  /** `moving` are the sides that are solved for, in the order of their updates. */
  constructor(
    protected readonly problem: Problem,
    protected readonly loss: Loss,
    readonly factors: BySide<Panels>,
    readonly moving: FactorSide[],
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
  evaluate(side: FactorSide): Measure {
    if (this.ready !== side) this.loss.precompute(side, this.factors[OTHER[side]]);
    this.ready = side;
    return this.loss.measure(side, this.factors[side], Measuring.Before | Measuring.WithKkt);
  }

  protected allocate(side: FactorSide): Panels {
    return this.problem.context.allocate('Panels', this.loss.shapes[side].bytes);
  }

  /** Makes what is in `spare` the iterate, and its memory the spare. */
  protected accept(measure: Measure): void {
    const { factors, spare } = this;
    for (const side of this.moving) [factors[side], spare[side]] = [spare[side], factors[side]];
    this.measure = measure;
    this.ready = this.last;
  }

  /** Updates the side that goes first, and returns the measure of where it began, if one is needed. */
  protected lead(side: FactorSide, from: Panels, other: Panels, sweeps: number, withKkt: boolean): Measure | undefined {
    this.ready = undefined;
    const measuring = withKkt || !this.startMeasure;
    this.loss.precompute(side, other);
    const flags = measuring ? Measuring.Before | Measuring.WithKkt : Measuring.Never;
    this.loss.update(side, { from, to: this.spare[side], sweeps, flags });
    if (!measuring) return undefined;
    const measure = this.loss.measured(side);
    this.startMeasure ??= measure;
    this.measure ??= this.startMeasure;
    return measure;
  }

  /** Updates the side that goes last, for which the loss is precomputed already, and measures the result. */
  protected follow(side: FactorSide, from: Panels, sweeps: number, withKkt: boolean): Measure {
    const flags = withKkt ? Measuring.After | Measuring.WithKkt : Measuring.After;
    this.loss.update(side, { from, to: this.spare[side], sweeps, flags });
    return this.loss.measured(side);
  }
}
