import type { Factors } from '../core/factors';
import type { Matrix } from '../core/matrix';
import { summarize } from '../core/summary';
import type { Precision } from '../kernels/signatures';
import type { Method } from './algorithms/algorithm';
import { Alternating } from './algorithms/alternating';
import { Accelerated } from './algorithms/extrapolated-hals';
import { OneSided } from './algorithms/one-sided';
import { exportFactor, type ExportedComponent } from './data/transfer';
import type { Engine } from './engine';
import { placeStart } from './init/place';
import { DivergenceModel } from './losses/divergence';
import { FrobeniusModel } from './losses/frobenius';
import type { Measure, Model, Problem } from './losses/loss';
import type { SolveRequest } from './request';
import { bySide, OTHER, type BySide, type Side } from './sides';
import { planThreads } from './threads';

/** The rounding error of an objective, as a share of the terms that cancel in it. */
const NOISE = { single: 4e-8, double: 2e-16 };

/** A run as set up in the kernels' memory at one precision: data, loss, start and method. */
export class Fit {
  readonly problem: Problem;
  readonly model: Model;
  readonly method: Method;
  /** In packed units. */
  readonly noise: number;

  constructor(
    engine: Engine,
    matrix: Matrix,
    request: SolveRequest,
    readonly precision: Precision,
  ) {
    const { settings, fixed } = request;
    const space = engine.workspace(precision);
    space.cancelled = request.cancelled ?? ((): boolean => false);
    const { threads, startNow } = planThreads(matrix, settings);
    space.useThreads(threads, startNow);
    const data = engine.load(space, matrix, {
      listed: settings.loss === 'kl',
    });
    this.problem = { space, data, settings, units: factorUnits(data.unit, request) };

    const { factors, headStart } = placeStart(this.problem, request);
    this.model =
      settings.loss === 'kl' && data.storage.kind === 'sparse'
        ? new DivergenceModel(this.problem, data.storage.lines)
        : new FrobeniusModel(this.problem);
    this.noise = NOISE[precision] * this.model.magnitude;
    if (fixed) {
      this.method = new OneSided(space, this.model, factors, [OTHER[fixed.side]]);
    } else if (settings.solver === 'additive') {
      // The objective is measured on the side that goes last, where it costs least.
      this.method = new Accelerated(space, this.model, factors, [data.longer, OTHER[data.longer]], headStart);
    } else {
      const order: Side[] = settings.solver === 'additive-plain' ? ['w', 'h'] : ['h', 'w'];
      this.method = new Alternating(space, this.model, factors, order);
    }
  }

  /** From a measure under the Frobenius loss. */
  relativeError({ loss }: Measure): number {
    return Math.sqrt((2 * Math.max(0, loss)) / this.problem.data.squares);
  }

  /** The factors in true units: as they stand, or the given components of them. */
  export(components?: BySide<ExportedComponent[]>): Factors {
    const { space, units, settings } = this.problem;
    const all = Array.from({ length: settings.rank }, (_, component) => ({ component, scale: 1 }));
    return bySide((side) => {
      const scaled = (components?.[side] ?? all).map(({ component, scale }) => ({
        component,
        scale: scale * units[side],
      }));
      return exportFactor(space, side, this.method.factors[side], this.model.shapes[side], scaled);
    });
  }
}

/** Powers of two whose product is the data's unit, and which bring given factors near 1. */
function factorUnits(unit: number, { start, fixed }: SolveRequest): BySide<number> {
  const nearest = (value: number): number => 2 ** Math.round(Math.log2(value));
  let w = Math.sqrt(unit);
  if (fixed) {
    const own = nearest(summarize(fixed.factor).max);
    w = fixed.side === 'w' ? own : unit / own;
  } else if (start) {
    w *= nearest(Math.sqrt(summarize(start.w).max) / Math.sqrt(summarize(start.h).max));
  }
  return { w, h: unit / w };
}
