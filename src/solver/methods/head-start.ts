import type { Sketch } from '../data/sketch';
import { FrobeniusModel, productWork, sweepWork } from '../models/frobenius';
import type { Problem } from '../models/model';
import { OTHER, SIDES, type BySide } from '../sides';
import { Accelerated } from './accelerated';

/** An iteration on the sketch must be this many times cheaper than one on the data. */
const LEAST_GAIN = 2;
/** The sketch is not the data, so there is no use in fitting it closely. */
const TOLERANCE = 2e-4;
const WINDOW = 4;
const MOST_ITERATIONS = 40;

export function gainsFromSketch({ data, settings }: Problem, size: number): boolean {
  if (settings.solver !== 'additive' || settings.loss !== 'frobenius' || data.mask || settings.maxIter === 0)
    return false;
  const lines = data.lengths.w + data.lengths.h;
  const sweeps = 3 * SIDES.reduce((sum, side) => sum + sweepWork(data, side, settings.rank), 0);
  return 2 * productWork(data, settings.rank) + sweeps > LEAST_GAIN * (2 * lines * size * settings.rank + sweeps);
}

/**
 * Factorizes the sketch that the SVD start has left, from `start` into `to`. That is far cheaper than the data and
 * leads the same way, so it saves most of the early iterations.
 */
export function fitSketch(problem: Problem, sketch: Sketch, start: BySide<number>, to: BySide<number>): void {
  const { space, data } = problem;
  const model = new FrobeniusModel(problem, sketch);
  const copy = (from: BySide<number>, onto: BySide<number>): void => {
    for (const side of SIDES) space.call('copyBytes', 1, from[side], onto[side], model.shapes[side].bytes);
  };
  copy(start, to);
  const method = new Accelerated(space, model, { ...to }, [data.longer, OTHER[data.longer]]);
  const objectives: number[] = [];
  while (objectives.length < MOST_ITERATIONS) {
    const { objective } = method.step(false).measure;
    if (objectives[objectives.length - WINDOW] - objective < WINDOW * TOLERANCE * objective) break;
    objectives.push(objective);
  }
  copy(method.factors, to);
}
