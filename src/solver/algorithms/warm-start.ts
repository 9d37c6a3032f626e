// Easier problems whose answer the accelerated method's first step sets out from.
import { isPenalised } from '../check';
import type { Sketch } from '../data/sketch';
import { FrobeniusModel, productWork, sweepWork } from '../losses/frobenius';
import type { Problem } from '../losses/loss';
import { OTHER, SIDES, type BySide } from '../sides';
import { Accelerated } from './extrapolated-hals';

/** An iteration on the sketch must be this many times cheaper than one on the data. */
const LEAST_SKETCH_GAIN = 2;
const SKETCH_ITERATIONS = 40;
/** Penalties as shares of ‖V‖, each held for some iterations. */
const RIDGES = [0.03, 0.01, 0.003, 0.001];
const RIDGE_ITERATIONS = 6;
/** These problems are not the real one, so there is no use in solving them closely. */
const TOLERANCE = 2e-4;
const WINDOW = 4;

export function chooseHeadStart({ data, settings }: Problem, sketchSize: number): 'sketch' | 'ridge' | undefined {
  const { solver, loss, init, maxIter, rank } = settings;
  if (solver !== 'additive' || loss !== 'frobenius' || maxIter === 0) return undefined;
  if (data.mask) return isPenalised(settings) ? undefined : 'ridge';
  const sweeps = 3 * SIDES.reduce((sum, side) => sum + sweepWork(data, side, rank), 0);
  const onSketch = 2 * (data.lengths.w + data.lengths.h) * sketchSize * rank + sweeps;
  return init !== 'random' && 2 * productWork(data, rank) + sweeps > LEAST_SKETCH_GAIN * onSketch
    ? 'sketch'
    : undefined;
}

/** The sketch that an SVD start leaves is far cheaper than the data and leads the same way. */
export function fitSketch(problem: Problem, sketch: Sketch, start: BySide<number>, to: BySide<number>): void {
  copyFactors(problem, start, to);
  improve(problem, to, SKETCH_ITERATIONS, sketch);
}

/**
 * With gaps, a component can settle on the pattern of the gaps and grow without bound inside them. A fading L2
 * penalty steers the first iterations past most such fits.
 */
export function fitWithRidge(problem: Problem, start: BySide<number>, to: BySide<number>): void {
  const { lengths, unit, squares } = problem.data;
  copyFactors(problem, start, to);
  for (const ridge of RIDGES) {
    const weight = ridge * unit * Math.sqrt(squares);
    const settings = { ...problem.settings, alphaW: weight / lengths.h, alphaH: weight / lengths.w, l1Ratio: 0 };
    improve({ ...problem, settings }, to, RIDGE_ITERATIONS);
  }
}

function improve(problem: Problem, factors: BySide<number>, iterations: number, sketch?: Sketch): void {
  const { space, data } = problem;
  space.briefly(() => {
    const method = new Accelerated(space, new FrobeniusModel(problem, sketch), { ...factors }, [
      data.longer,
      OTHER[data.longer],
    ]);
    const objectives: number[] = [];
    while (objectives.length < iterations) {
      const { objective } = method.step(false).measure;
      if (objectives[objectives.length - WINDOW] - objective < WINDOW * TOLERANCE * objective) break;
      objectives.push(objective);
    }
    copyFactors(problem, method.factors, factors);
  });
}

function copyFactors({ space, data, settings }: Problem, from: BySide<number>, to: BySide<number>): void {
  for (const side of SIDES)
    space.call('copyBytes', 1, from[side], to[side], space.factor(data.lengths[side], settings.rank).bytes);
}
