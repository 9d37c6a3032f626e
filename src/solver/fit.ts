import type { Factors } from '../core/factors';
import type { Matrix } from '../core/matrix';
import { summarize } from '../core/summary';
import type { Precision } from '../kernels/layout';
import type { Algorithm } from './algorithms/algorithm';
import { chooseAlgorithm } from './algorithms/choose';
import type { Constraints } from './constraints/constraint';
import { resolveConstraints } from './constraints/resolve';
import { exportFactor, type ExportedComponent } from './data/transfer';
import type { Engine } from './engine';
import { placeStart } from './init/place';
import { chooseLoss } from './losses/choose';
import type { Loss, Measure } from './losses/loss';
import type { Problem } from './problem';
import type { SolveRequest } from './request';
import { bySide, type BySide } from './sides';
import { planThreads } from './threads';

/** The rounding error of an objective, as a share of the terms that cancel in it. */
const NOISE = { single: 4e-8, double: 2e-16 };

/** A run as set up in the kernels' memory at one precision: data, loss, start and algorithm. */
export class Fit {
  readonly problem: Problem;
  readonly loss: Loss;
  readonly algorithm: Algorithm;
  /** In packed units. */
  readonly noise: number;

  constructor(
    engine: Engine,
    matrix: Matrix,
    request: SolveRequest,
    readonly precision: Precision,
  ) {
    const { settings, start } = request;
    const context = engine.context(precision);
    context.cancelled = request.cancelled ?? ((): boolean => false);
    const { threads, startNow } = planThreads(matrix, settings);
    context.useThreads(threads, startNow);
    const data = engine.load(context, matrix, { compressed: settings.loss === 'kl' });
    const constraints = resolveConstraints(matrix, request);
    this.problem = { context, data, settings, constraints, units: factorUnits(data.unit, constraints, start) };

    const placed = placeStart(this.problem, start);
    this.loss = chooseLoss(this.problem);
    this.noise = NOISE[precision] * this.loss.magnitude;
    this.algorithm = chooseAlgorithm(this.problem, this.loss, placed);
  }

  /** ‖WH − V‖/‖V‖, from a measure under the Frobenius loss. */
  relativeError({ loss }: Measure): number {
    return Math.sqrt((2 * Math.max(0, loss)) / this.problem.data.squares);
  }

  /** The factors in true units: as they stand, or the given components of them. */
  export(components?: BySide<ExportedComponent[]>): Factors {
    const { context, units, settings } = this.problem;
    const all = Array.from({ length: settings.rank }, (_, component) => ({ component, scale: 1 }));
    return bySide((side) => {
      const scaled = (components?.[side] ?? all).map(({ component, scale }) => ({
        component,
        scale: scale * units[side],
      }));
      return exportFactor(context, side, this.algorithm.factors[side], this.loss.shapes[side], scaled);
    });
  }
}

/** Powers of two whose product is the data's unit, and which bring given factors near 1. */
function factorUnits(unit: number, { w, h }: Constraints, start?: Factors): BySide<number> {
  const nearest = (value: number): number => 2 ** Math.round(Math.log2(value));
  const withUnitOfW = (own: number): BySide<number> => ({ w: own, h: unit / own });
  if (w.given) return withUnitOfW(nearest(summarize(w.given).max));
  if (h.given) return withUnitOfW(unit / nearest(summarize(h.given).max));
  if (!start) return withUnitOfW(Math.sqrt(unit));
  const imbalance = Math.sqrt(summarize(start.w).max) / Math.sqrt(summarize(start.h).max);
  return withUnitOfW(Math.sqrt(unit) * nearest(imbalance));
}
