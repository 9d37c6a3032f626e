import type { Matrix } from '../../core/matrix';
import type { SolveRequest } from '../request';
import type { Constraints } from './constraint';
import { withElasticNet } from './elastic-net';
import { fixedAt } from './fixed';
import { NONNEGATIVE } from './nonnegative';

/** The one place where a request's options become constraints. */
export function resolveConstraints({ rows, columns }: Matrix, { settings, fixed }: SolveRequest): Constraints {
  const { alphaW, alphaH = alphaW, l1Ratio } = settings;
  const constraints = {
    w: withElasticNet(NONNEGATIVE, { alpha: alphaW, l1Ratio, otherLength: columns }),
    h: withElasticNet(NONNEGATIVE, { alpha: alphaH, l1Ratio, otherLength: rows }),
  };
  if (fixed) constraints[fixed.side] = fixedAt(constraints[fixed.side], fixed.factor);
  return constraints;
}
