import type { Solution } from '../../contract/solution';
import type { Matrix } from '../../core/matrix';
import type { Engine } from '../../solver/engine';
import type { SolveRequest } from '../../solver/request';
import { solve } from '../../solver/solve';

const FIRST_ITERATIONS = 5;
const WINDOW = 2;

/** The solver needs 11 iterations to see that it has converged. A fit from a good start has often done so by half that. */
export function settle(engine: Engine, matrix: Matrix, request: SolveRequest): Solution {
  const { settings, start } = request;
  if (!start || settings.maxIter <= FIRST_ITERATIONS) return solve(engine, matrix, request);
  const fit = solve(engine, matrix, { ...request, settings: { ...settings, maxIter: FIRST_ITERATIONS } });
  if (fit.stopReason !== 'max-iter') return fit;
  const earlier = fit.history.find(({ iteration }) => iteration === FIRST_ITERATIONS - WINDOW)?.objective ?? Infinity;
  if (earlier - fit.objective < WINDOW * settings.tol * fit.objective) return fit;
  return solve(engine, matrix, {
    ...request,
    start: fit,
    settings: { ...settings, maxIter: settings.maxIter - FIRST_ITERATIONS },
  });
}
