import type { Matrix } from '../matrix/matrix';
import type { Fit } from './fit';
import { kktResidual } from './methods/method';
import { FrobeniusModel } from './models/frobenius';
import { BEFORE, type Measure } from './models/model';
import { squaredResidual } from './residual';
import type { Factors } from './types';

/** Below these relative errors, too much cancels in the Gram form for four digits to be left. */
export const GRAM_FORM_HOLDS_ABOVE = { single: 0.03, double: 1e-5 };

/** The paper's Δ of the factors as they stand, and their measure. */
export function exactMeasure(fit: Fit): { measure: Measure; kktResidual: number } {
  const { method } = fit;
  const measures = [...method.moving].reverse().map((side) => method.evaluate(side));
  return { measure: measures[0], kktResidual: kktResidual(...measures) };
}

/** The error and the objective in true units. `factors` are the fit's own, exported. */
export function finalFigures(
  fit: Fit,
  measure: Measure,
  matrix: Matrix,
  factors: Factors,
): { relativeError: number; objective: number } {
  const { data, settings } = fit.problem;
  const frobenius = settings.loss === 'frobenius';
  let { loss } = frobenius ? measure : frobeniusMeasure(fit);
  if (fit.relativeError({ ...measure, loss }) < GRAM_FORM_HOLDS_ABOVE[fit.precision]) {
    loss = squaredResidual(matrix, factors, settings.absentIsMissing) / data.unit ** 2 / 2;
  }
  const objective = frobenius ? measure.objective - measure.loss + loss : measure.objective;
  return {
    relativeError: fit.relativeError({ ...measure, loss }),
    objective: Math.max(0, objective) * fit.model.objectiveUnit,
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
