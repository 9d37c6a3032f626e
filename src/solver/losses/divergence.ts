import { lineLengths, type Lines } from '../data/lines';
import { unpanel } from '../data/products';
import { bySide, OTHER, SIDES, type BySide, type Side } from '../sides';
import { Model, type Problem, type UpdateArguments } from './loss';

/** The generalised Kullback-Leibler divergence, f = Σ v·log(v/y) − v + y with y = WH, over the observed cells. */
export class DivergenceModel extends Model {
  /** There is no product to reuse: a second sweep would cost as much as the first. */
  readonly sweeps: BySide<number> = { w: 1, h: 1 };
  /** The loss is infinite where a count meets a fit of zero, so extrapolation must not reach zero. */
  readonly floor = 0.1;
  readonly magnitude: number;
  protected readonly constant: number;
  private readonly rows: number;

  constructor(
    problem: Problem,
    private readonly lines: BySide<Lines>,
  ) {
    const { space, data, settings } = problem;
    const { rank } = settings;
    const longest = Math.max(
      ...SIDES.map((side) => lineLengths(space, lines[side], data.lengths[side]).reduce((a, b) => Math.max(a, b))),
    );
    super(
      problem,
      data.unit,
      bySide((side) => rank * (10 * data.nonzero + 300 * data.lengths[side])),
      5 * space.rowBytes(rank) + (rank + 6) * space.rowBytes(longest),
    );
    this.magnitude = data.sum;
    this.constant = -data.sum;
    this.rows = space.arena.allocate(this.shapes[data.longer].bytes);
  }

  protected prepare(side: Side, otherFactor: number): void {
    unpanel(this.problem.space, otherFactor, this.shapes[OTHER[side]], this.rows);
  }

  protected runUpdate(side: Side, tasks: number, common: UpdateArguments): void {
    const { starts, indices, values } = this.lines[side];
    const { sumsAddress } = this.moments[OTHER[side]];
    const depth = this.shapes[OTHER[side]].length;
    const mask = this.maskArguments(side, this.rows);
    this.problem.space.run('updateDivergence', tasks, ...common, sumsAddress, depth, ...mask, starts, indices, values);
  }
}
