/** Progress is judged over this many iterations: one alone may be thrown away, or cross a plateau. */
const WINDOW = 10;
/** A fall must be this many times the rounding error to be believed. */
const MARGIN = 4;

export type Verdict = 'falling' | 'converged' | 'lost-in-rounding';

/** Watches the objective. The rule is relative to the objective itself, never to the first step, which can be huge. */
export class Convergence {
  private readonly recent: number[] = [];

  constructor(
    private readonly tol: number,
    private readonly noise: number,
  ) {}

  judge(objective: number): Verdict {
    this.recent.push(objective);
    if (this.recent.length <= WINDOW) return 'falling';
    const fall = (this.recent.shift() ?? objective) - objective;
    const enough = WINDOW * this.tol * objective;
    if (enough > MARGIN * this.noise) return fall <= enough ? 'converged' : 'falling';
    return fall <= MARGIN * this.noise ? 'lost-in-rounding' : 'falling';
  }

  reset(): void {
    this.recent.length = 0;
  }
}
