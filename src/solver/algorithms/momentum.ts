const FIRST = 0.5;
const GROWTH = 1.05;
const CEILING_GROWTH = 1.01;
const SHRINK = 1.5;

/** How far to extrapolate (Ang and Gillis 2019): further while it works, and not again as far as where it failed. */
export class Momentum {
  beta = FIRST;
  private ceiling = 1;
  private lastGood = FIRST;

  succeeded(): void {
    this.lastGood = this.beta;
    this.beta = Math.min(this.ceiling, this.beta * GROWTH);
    this.ceiling = Math.min(1, this.ceiling * CEILING_GROWTH);
  }

  failed(): void {
    this.ceiling = this.lastGood;
    this.beta = Math.max(0.05, this.beta / SHRINK);
  }
}
