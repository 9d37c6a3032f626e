import type { Factors } from '../core/factors';
import type { Matrix } from '../core/matrix';
import { kktResidual } from './algorithms/algorithm';
import type { Fit } from './fit';
import { FrobeniusModel } from './losses/frobenius';
import { BEFORE, type Measure } from './losses/loss';
import { squaredResidual } from './residual';

/** Below these relative errors, too much cancels in the Gram form for four digits to be left. */
const GRAM_FORM_HOLDS_ABOVE = { single: 0.03, double: 1e-5 };

/** Whether a Frobenius loss is too small, next to the terms it is the difference of, to be trusted. */
export function isNearlyExact({ problem: { data }, model, precision }: Fit, loss: number): boolean {
  // Where missing cells are subtracted from the whole, what the fit puts in them cancels too, and it can be huge.
  const terms = Math.max(data.squares, data.mask?.listsMissing ? model.moments.w.overlap(model.moments.h) : 0);
  return 2 * loss < GRAM_FORM_HOLDS_ABOVE[precision] ** 2 * terms;
}

/** The paper's Δ of the factors as they stand, and their measure. */
export function exactMeasure(fit: Fit): { measure: Measure; kktResidual: number } {
  const { method } = fit;
  const measures = [...method.moving].reverse().map((side) => method.evaluate(side));
  return { measure: measures[0], kktResidual: kktResidual(...measures) };
}

/**
 * The error and the objective in true units, which are `rough` if taking them cell by cell was needed and given up.
 * `factors` are the fit's own, exported.
 */
export function finalFigures(
  fit: Fit,
  measure: Measure,
  matrix: Matrix,
  factors: Factors,
  givesUp: () => boolean,
): { relativeError: number; objective: number; rough: boolean } {
  const { data, settings } = fit.problem;
  const frobenius = settings.loss === 'frobenius';
  let { loss } = frobenius ? measure : frobeniusMeasure(fit);
  let rough = false;
  if (isNearlyExact(fit, loss)) {
    const squares = squaredResidual(matrix, factors, givesUp);
    if (squares === undefined) rough = true;
    else loss = squares / data.unit ** 2 / 2;
  }
  const objective = frobenius ? measure.objective - measure.loss + loss : measure.objective;
  return {
    relativeError: fit.relativeError({ ...measure, loss }),
    objective: Math.max(0, objective) * fit.model.objectiveUnit,
    rough,
  };
}

function frobeniusMeasure({ problem, method: { factors } }: Fit): Measure {
  return problem.space.briefly(() => {
    const model = new FrobeniusModel({ ...problem, settings: { ...problem.settings, alphaW: 0, alphaH: 0 } });
    model.hold('w', factors.w);
    model.update('h', factors.h, factors.h, 0, BEFORE);
    return model.measured('h');
  });
}
