import type { Panels } from '../../kernels/pointers';
import { allowsRescaling } from '../constraints/constraint';
import type { Loss, Measure } from '../losses/loss';
import type { Problem } from '../problem';
import { bySide, SIDES, type BySide, type FactorSide } from '../sides';
import { Algorithm, kktResidual, type Step } from './algorithm';
import { findBalance } from './balance';
import { Momentum } from './momentum';

/** As a share of the objective. */
const LEAST_BALANCE_GAIN = 1e-7;

/**
 * Several sweeps per product, with each factor pushed on along its last move before the other one sees it. A step
 * that does not lower the objective is thrown away, and the next is made without a push, so it cannot fail.
 */
export class ExtrapolatedHals extends Algorithm {
  private readonly momentum = new Momentum();

  /** Each side's last result before any push. */
  private readonly previous: BySide<Panels>;
  /** The last side's factor, pushed on. */
  private readonly ahead = this.allocate(this.last);
  /** Whether the next step sets out from `ahead`. */
  private pushing = false;
  /** Whether the next step sets out from the warm start. */
  private leaping = false;
  private readonly balances =
    allowsRescaling(this.problem.constraints) && SIDES.every((side) => this.loss.isPenalised(side));

  /** The first step sets out from `warmStart`, if there is one, and is thrown away like any other if it fails. */
  constructor(problem: Problem, loss: Loss, factors: BySide<Panels>, moving: FactorSide[], warmStart?: BySide<Panels>) {
    super(problem, loss, factors, moving);
    this.previous = warmStart ?? bySide((side) => this.allocate(side));
    if (!warmStart) return;
    problem.context.serial.copyBytes({
      from: warmStart[this.last],
      to: this.ahead,
      bytes: loss.shapes[this.last].bytes,
    });
    this.pushing = true;
    this.leaping = true;
  }

  step(withKkt: boolean): Step {
    const { spare, loss, leaping } = this;
    const [first, second] = this.moving;
    if (leaping) this.measure = this.startMeasure = this.evaluate(second);
    this.leaping = false;
    const from = (leaping ? this.previous : this.factors)[first];
    const before = this.lead(first, from, this.departure(), loss.sweeps[first], withKkt);
    this.push(first, spare[first], this.pushing);
    loss.precompute(second, spare[first]);
    const measure = this.follow(second, this.departure(), loss.sweeps[second], withKkt);
    const step = this.judge(measure, withKkt && before ? kktResidual(before, measure) : null);
    return this.pushing && this.balances ? { ...step, measure: this.balance(step.measure) } : step;
  }

  override restart(): void {
    super.restart();
    this.pushing = false;
  }

  protected departure(): Panels {
    return this.pushing ? this.ahead : this.factors[this.last];
  }

  /** Accepts the iterate in `spare`, or throws it away. */
  protected judge(measure: Measure, kktResidual: number | null): Step {
    const { factors, last } = this;
    if (this.pushing && this.measure && !(measure.objective <= this.measure.objective)) {
      this.momentum.failed();
      this.pushing = false;
      return { measure: this.measure, kktResidual: null };
    }
    if (!this.pushing) {
      const { bytes } = this.loss.shapes[last];
      this.problem.context.serial.copyBytes({ from: factors[last], to: this.previous[last], bytes });
    }
    // The move away from the start says little about the way ahead.
    this.push(last, this.ahead, this.measure !== this.startMeasure);
    this.accept(measure);
    if (this.pushing) this.momentum.succeeded();
    this.pushing = true;
    return { measure, kktResidual };
  }

  /** After an accepted step. Every copy of a factor is scaled alike, so the push keeps its direction. */
  private balance(measure: Measure): Measure {
    const { loss, last } = this;
    const { context } = this.problem;
    loss.grams[last].compute(this.factors[last]);
    const { scales, gain } = findBalance(loss, this.problem.constraints);
    if (gain < LEAST_BALANCE_GAIN * measure.objective) return measure;
    context.scoped(() => {
      const address = context.reserve('Doubles', scales.length * 8);
      for (const side of this.moving) {
        const { length, rank } = loss.shapes[side];
        context.doubles(address, rank).set(side === 'w' ? scales : scales.map((scale) => 1 / scale));
        const copies = [this.factors[side], this.previous[side]];
        if (side === last) copies.push(this.ahead);
        for (const factor of copies) {
          context.serial.scaleComponents({ tasks: rank, factor, length, rank, scales: address });
        }
      }
    });
    super.restart();
    this.measure = { ...measure, objective: measure.objective - gain };
    return this.measure;
  }

  /** ahead = x + β(x − previous), projected, where x is the side's newest result. */
  private push(side: FactorSide, ahead: Panels, moving: boolean): void {
    const beta = moving ? this.momentum.beta : 0;
    this.loss.extrapolate(side, { x: this.spare[side], previous: this.previous[side], ahead, beta });
  }
}
