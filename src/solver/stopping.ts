/** Progress is judged over this many iterations: one alone may be thrown away, or cross a plateau. */
const WINDOW = 10;
/** From a start near a minimum, it is also judged once at this iteration, over the last few. */
const EARLY = { iteration: 5, window: 2 };
/** A fall must be this many times the rounding error to be believed. */
const MARGIN = 4;

export type Verdict = 'falling' | 'converged' | 'lost-in-rounding';

/** Watches the objective. The rule is relative to the objective itself, never to the first step, which can be huge. */
export class Convergence {
  private readonly recent: number[] = [];

  constructor(
    private readonly tol: number,
    private readonly noise: number,
    private readonly judgesEarly = false,
  ) {}

  judge(objective: number): Verdict {
    this.recent.push(objective);
    if (this.judgesEarly && this.recent.length === EARLY.iteration) {
      const fall = this.recent[EARLY.iteration - 1 - EARLY.window] - objective;
      if (fall < EARLY.window * this.tol * objective) return 'converged';
    }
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
