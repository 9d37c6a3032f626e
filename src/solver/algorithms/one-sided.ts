import { kktResidual, type Step } from './algorithm';
import { ExtrapolatedHals } from './extrapolated-hals';

/** The product is made once, so sweeps are all there is to an iteration. */
const SWEEPS = 10;

/** Extrapolated HALS with one factor fixed. The problem is then convex. */
export class OneSided extends ExtrapolatedHals {
  override step(withKkt: boolean): Step {
    const [side] = this.moving;
    this.measure ??= this.startMeasure = this.evaluate(side);
    const measure = this.follow(side, this.departure(), SWEEPS, withKkt);
    return this.judge(measure, withKkt ? kktResidual(measure) : null);
  }
}
