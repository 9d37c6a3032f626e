import type { Factors } from '../core/factors';
import type { Matrix } from '../core/matrix';
import type { Precision } from '../kernels/layout';
import type { Algorithm } from './algorithms/algorithm';
import { chooseAlgorithm } from './algorithms/choose';
import { exportFactor, type ExportedComponent } from './data/transfer';
import type { Engine } from './engine';
import { placeStart } from './init/place';
import { chooseLoss } from './losses/choose';
import { ConstrainedLoss } from './losses/constrained';
import type { Loss, Measure } from './losses/loss';
import { loadProblem, type Problem } from './problem';
import type { PosedRequest } from './request';
import { bySide, type BySide } from './sides';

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
    request: PosedRequest,
    readonly precision: Precision,
  ) {
    this.problem = loadProblem(engine, matrix, request, precision);
    const placed = placeStart(this.problem, request.start);
    this.loss = chooseLoss(this.problem);
    if (this.loss instanceof ConstrainedLoss) this.loss.enforce(placed.factors);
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
