import { Cancelled } from '../errors';
import type { Matrix } from '../matrix/matrix';
import { summarize } from '../matrix/summary';
import { checkRequest, isPenalised } from './check';
import { finishComponents } from './components';
import { Descent } from './descent';
import type { Engine } from './engine';
import { exactMeasure, finalFigures, isNearlyExact } from './figures';
import { Fit } from './fit';
import { CAPACITY } from './kernels/arena';
import type { Precision } from './kernels/signatures';
import { ComputeThreadFailure } from './kernels/team';
import { notesOnRun } from './notes';
import type { Solution, SolveRequest, StopReason } from './types';

/** After Stop, the exact KKT residual is still taken if an iteration is this quick. */
const QUICK_STEP_SECONDS = 0.04;
/** A given start whose product is further than this from the data's size would overflow single precision. */
const SINGLE_START_RANGE = 1e8;

/**
 * Factorizes the matrix. When `cancelled` turns true it returns the best factors so far, or throws Cancelled if the
 * start is not made yet.
 */
export function solve(engine: Engine, matrix: Matrix, request: SolveRequest): Solution {
  const descent = new Descent(request);
  checkRequest(matrix, request);
  try {
    const { fit, stopReason, notes } = descend(engine, matrix, request, descent);
    return finish(fit, matrix, request, descent, stopReason, notes);
  } catch (error) {
    // A failed thread may have left a job half done, and may yet write to the memory.
    if (error instanceof ComputeThreadFailure) void engine.dispose();
    throw error;
  }
}

function firstPrecision(matrix: Matrix, { settings, start }: SolveRequest): Precision {
  if (settings.precision !== 'auto') return settings.precision;
  const size = start ? (summarize(start.w).max * summarize(start.h).max) / summarize(matrix).max : 1;
  return Math.abs(Math.log(size)) > Math.log(SINGLE_START_RANGE) ? 'double' : 'single';
}

function descend(
  engine: Engine,
  matrix: Matrix,
  request: SolveRequest,
  descent: Descent,
): { fit: Fit; stopReason: StopReason; notes: string[] } {
  let fit = new Fit(engine, matrix, request, firstPrecision(matrix, request));
  const mayRefine = request.settings.precision === 'auto' && fit.precision === 'single';
  const hasRoom = 2 * fit.problem.space.arena.top < CAPACITY;
  const notes = mayRefine && !hasRoom ? ['The run stayed in single precision: double would not fit in memory.'] : [];
  try {
    let outcome = descent.run(fit, mayRefine && hasRoom);
    if (mayRefine && hasRoom && (outcome === 'lost-in-rounding' || needsDoubleToMeasure(fit))) {
      // The single-precision factors are overwritten from here on, so this one step cannot be stopped.
      fit = new Fit(engine, matrix, { ...request, start: fit.export(), cancelled: undefined }, 'double');
      fit.problem.space.cancelled = request.cancelled ?? fit.problem.space.cancelled;
      if (outcome === 'lost-in-rounding' || outcome === 'target-error') outcome = descent.run(fit, false);
    }
    return { fit, stopReason: outcome === 'lost-in-rounding' ? 'converged' : outcome, notes };
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    return { fit, stopReason: 'stopped', notes };
  }
}

function needsDoubleToMeasure(fit: Fit): boolean {
  const { measure } = fit.method;
  return fit.problem.settings.loss === 'frobenius' && !!measure && isNearlyExact(fit, measure.loss);
}

function finish(
  fit: Fit,
  matrix: Matrix,
  request: SolveRequest,
  descent: Descent,
  stopReason: StopReason,
  notes: string[],
): Solution {
  fit.problem.space.cancelled = (): boolean => false;
  const { iterations, history } = descent;
  const hurried = stopReason === 'stopped' && descent.stepSeconds > QUICK_STEP_SECONDS;
  if (hurried && iterations === 0) throw new Cancelled();
  const known = hurried && fit.method.measure;
  const { measure, kktResidual } = known ? { measure: known, kktResidual: history.lastKkt ?? 0 } : exactMeasure(fit);
  if (known) notes.push('To stop at once, the KKT residual was not taken anew: it is that of an earlier iteration.');
  const components = finishComponents(fit, request);
  const figures = { ...finalFigures(fit, measure, matrix, components), kktResidual };
  notes.push(...notesOnRun(fit, request, components.shares, stopReason));
  const solveSeconds = descent.seconds;
  return {
    ...components,
    ...figures,
    iterations,
    stopReason,
    solveSeconds,
    precision: fit.precision,
    history: history.close({ iteration: iterations, seconds: solveSeconds, ...figures }, isPenalised(request.settings)),
    notes,
  };
}
