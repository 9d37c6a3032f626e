import { Algorithm, kktResidual, type Step } from './algorithm';

/** One application of the rule to each factor in turn: the iterations exactly as the paper has them. */
export class Alternating extends Algorithm {
  step(withKkt: boolean): Step {
    const { factors, spare } = this;
    const [first, second] = this.moving;
    const before = this.lead(first, factors[first], factors[second], 1, withKkt);
    this.loss.precompute(second, spare[first]);
    const measure = this.follow(second, factors[second], 1, withKkt);
    this.accept(measure);
    return { measure, kktResidual: withKkt && before ? kktResidual(before, measure) : null };
  }
}
