import { split, STRIP } from '../kernels/layout';
import type { Measure } from '../models/model';
import { bySide, type Side } from '../sides';
import { kktResidual, Method, type Step } from './method';
import { Momentum } from './momentum';

/**
 * Several sweeps per product, with each factor pushed on along its last move before the other one sees it. A step
 * that does not lower the objective is thrown away, and the next is made without a push, so it cannot fail.
 */
export class Accelerated extends Method {
  private readonly momentum = new Momentum();

  /** Each side's last result before any push. */
  private readonly previous = bySide((side) => this.allocate(side));
  /** The last side's factor, pushed on. */
  private readonly ahead = this.allocate(this.last);
  private pushing = false;

  step(withKkt: boolean): Step {
    const { spare, model } = this;
    const [first, second] = this.moving;
    const before = this.lead(first, this.departure(), spare[first], model.sweeps[first], withKkt);
    this.push(first, spare[first], this.pushing);
    model.hold(first, spare[first]);
    const measure = this.follow(second, this.departure(), spare[second], model.sweeps[second], withKkt);
    return this.judge(measure, withKkt && before ? kktResidual(before, measure) : null);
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
