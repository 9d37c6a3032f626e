import type { KernelContext } from '../../kernels/context';
import { split, STRIP } from '../../kernels/layout';
import type { Measure, Model } from '../losses/loss';
import { bySide, type BySide, type Side } from '../sides';
import { kktResidual, Method, type Step } from './algorithm';
import { findBalance } from './balance';
import { Momentum } from './momentum';

/** As a share of the objective. */
const LEAST_BALANCE_GAIN = 1e-7;

/**
 * Several sweeps per product, with each factor pushed on along its last move before the other one sees it. A step
 * that does not lower the objective is thrown away, and the next is made without a push, so it cannot fail.
 */
export class Accelerated extends Method {
  private readonly momentum = new Momentum();

  /** Each side's last result before any push. */
  private readonly previous: BySide<number>;
  /** The last side's factor, pushed on. */
  private readonly ahead = this.allocate(this.last);
  private pushing = false;
  private leaping = false;

  /** The first step sets out from `headStart`, if there is one, and is thrown away like any other if it fails. */
  constructor(space: KernelContext, model: Model, factors: BySide<number>, moving: Side[], headStart?: BySide<number>) {
    super(space, model, factors, moving);
    this.previous = headStart ?? bySide((side) => this.allocate(side));
    if (!headStart) return;
    space.call('copyBytes', 1, headStart[this.last], this.ahead, model.shapes[this.last].bytes);
    this.pushing = this.leaping = true;
  }

  step(withKkt: boolean): Step {
    const { spare, model, leaping } = this;
    const [first, second] = this.moving;
    if (leaping) this.measure = this.startMeasure = this.evaluate(second);
    this.leaping = false;
    const from = (leaping ? this.previous : this.factors)[first];
    const before = this.lead(first, from, this.departure(), model.sweeps[first], withKkt);
    this.push(first, spare[first], this.pushing);
    model.hold(first, spare[first]);
    const measure = this.follow(second, this.departure(), model.sweeps[second], withKkt);
    const step = this.judge(measure, withKkt && before ? kktResidual(before, measure) : null);
    const balances = this.pushing && model.isPenalised('w') && model.isPenalised('h');
    return balances ? { ...step, measure: this.balance(step.measure) } : step;
  }

  override restart(): void {
    super.restart();
    this.pushing = false;
  }

  protected departure(): number {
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
    if (!this.pushing)
      this.space.call('copyBytes', 1, factors[last], this.previous[last], this.model.shapes[last].bytes);
    // The move away from the start says little about the way ahead.
    this.push(last, this.ahead, this.measure !== this.startMeasure);
    this.accept(measure);
    if (this.pushing) this.momentum.succeeded();
    this.pushing = true;
    return { measure, kktResidual };
  }

  /** After an accepted step. Every copy of a factor is scaled alike, so the push keeps its direction. */
  private balance(measure: Measure): Measure {
    const { space, model, last } = this;
    model.moments[last].take(this.factors[last]);
    const { scales, gain } = findBalance(model);
    if (gain < LEAST_BALANCE_GAIN * measure.objective) return measure;
    space.briefly(() => {
      const address = space.arena.allocate(scales.length * 8);
      for (const side of this.moving) {
        const { length, rank } = model.shapes[side];
        space.doubles(address, rank).set(side === 'w' ? scales : scales.map((scale) => 1 / scale));
        for (const copy of [this.factors[side], this.previous[side], ...(side === last ? [this.ahead] : [])]) {
          space.call('keepPositive', rank, copy, length, rank, address);
        }
      }
    });
    super.restart();
    return (this.measure = { ...measure, objective: measure.objective - gain });
  }

  private push(side: Side, to: number, moving: boolean): void {
    const { bytes } = this.model.shapes[side];
    const { tasks, perTask } = split(bytes / STRIP, 4 * this.space.panel);
    const beta = moving ? this.momentum.beta : 0;
    this.space.run(
      'extrapolate',
      tasks,
      this.spare[side],
      this.previous[side],
      to,
      bytes,
      perTask * STRIP,
      beta,
      this.model.floor,
    );
  }
}
