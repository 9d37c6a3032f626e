import { SOLVE_DEFAULTS, type Solution, type SolveSettings } from '../contract/solution';
import { Cancelled } from '../core/errors';
import type { Matrix } from '../core/matrix';
import type { PosedRequest, SolveRequest } from './request';

export type SolvePosed = (matrix: Matrix, request: PosedRequest) => Solution;
/** A short fit that prepares the real one. It has the request's rank, loss and weights, and the defaults for the rest. */
export type Pilot = (settings: Partial<SolveSettings>, rest?: Partial<PosedRequest>, data?: Matrix) => Solution;

const PILOT_TOLERANCE = 1e-4;

export function pilotFor(matrix: Matrix, request: SolveRequest, solvePosed: SolvePosed): Pilot {
  const { weights, samples, cancelled } = request;
  const { rank, loss, threads, precision } = request.settings;
  const defaults = { ...SOLVE_DEFAULTS, rank, loss, threads, precision, tol: PILOT_TOLERANCE };
  return (settings, rest, data = matrix) => {
    const pilot: PosedRequest = {
      weights,
      samples,
      cancelled,
      trial: 'factors',
      ...rest,
      settings: { ...defaults, ...settings },
    };
    const solution = solvePosed(data, pilot);
    if (solution.stopReason === 'stopped') throw new Cancelled();
    return solution;
  };
}
