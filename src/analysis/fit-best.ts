import type { BestOfRestarts, GapFilling } from '../contract/analysis';
import type { FitSettings } from '../contract/options/fit';
import type { Matrix } from '../core/matrix';
import { summarize } from '../core/summary';
import type { Engine } from '../solver/engine';
import type { Givens } from '../solver/request';
import { fitShrunk, fitWithGaps } from './gaps/fit-with-gaps';
import type { AnalysisMonitor } from './monitor';
import { bestOfRestarts, withNotes } from './restarts';

/** The fit that the settings ask for, however many solves that takes. A refit passes the `gaps` of the fit that it repeats. */
export function fitBest(
  engine: Engine,
  matrix: Matrix,
  settings: FitSettings & { gaps?: GapFilling },
  givens: Givens,
  monitor: AnalysisMonitor,
): BestOfRestarts {
  const { shrinkage, maxIter, gaps } = settings;
  if (gaps?.shrinkage || gaps?.scaling) return fitShrunk(engine, matrix, settings, givens, monitor, gaps);
  const isComplete = summarize(matrix).missing === 0;
  if (!isComplete && !gaps && shrinkage !== 0 && maxIter > 0)
    return fitWithGaps(engine, matrix, settings, givens, monitor);
  const fit = bestOfRestarts(engine, matrix, settings, givens, monitor);
  return isComplete && shrinkage ? withNotes(fit, ['No cell is missing, so the fit was not shrunk.']) : fit;
}
