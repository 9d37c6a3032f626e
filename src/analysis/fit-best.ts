import type { BestOfRestarts } from '../contract/analysis';
import type { FitSettings } from '../contract/options/fit';
import type { Matrix } from '../core/matrix';
import type { Engine } from '../solver/engine';
import type { Givens } from '../solver/request';
import { solve } from '../solver/solve';
import type { AnalysisMonitor } from './monitor';
import { bestOfRestarts } from './restarts';

/** The fit that the settings ask for, however many solves that takes. */
export function fitBest(
  engine: Engine,
  matrix: Matrix,
  settings: FitSettings,
  givens: Givens,
  monitor: AnalysisMonitor,
): BestOfRestarts {
  const { restarts, clusterAxis = settings.samples } = settings;
  if (restarts === 1) return { solution: solve(engine, matrix, { settings, ...givens, ...monitor }) };
  return bestOfRestarts(engine, matrix, settings, { restarts, samples: clusterAxis, givens }, monitor);
}
