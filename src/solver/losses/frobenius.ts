import type { PackedData } from '../data/packed';
import { Products, unpanel } from '../data/products';
import { SketchProducts, type Sketch } from '../data/sketch';
import { bySide, OTHER, type BySide, type Side } from '../sides';
import { Model, type Problem, type UpdateArguments } from './loss';

const RULES = { additive: 0, 'additive-plain': 0, multiplicative: 1, 'gonzalez-zhang': 2 };

/** Each side gets the least number of sweeps, and more while they cost under this share of its product. */
const SWEEPS = { least: 3, most: 8, shareOfProduct: 0.25 };

/** In multiply-adds, and from the values alone, so that a matrix gets the same iterates whether it came dense or sparse. */
export function productWork({ lengths, nonzero }: PackedData, rank: number): number {
  return Math.min(lengths.w * lengths.h, 2 * nonzero) * rank;
}

/** Going line by line, as a mask demands, leaves the vectors shorter and the steps waiting on each other. */
export function sweepWork({ lengths, mask }: PackedData, side: Side, rank: number): number {
  return lengths[side] * rank * (mask ? 2 * rank + 100 : rank + 4);
}

/** f = ½‖WH − V‖² over the observed cells. Given a sketch, it stands in for V. */
export class FrobeniusModel extends Model {
  readonly sweeps: BySide<number>;
  readonly floor = 0;
  readonly magnitude: number;
  protected readonly constant: number;
  private readonly products: Products | SketchProducts;
  private readonly rows: number;

  constructor(problem: Problem, sketch?: Sketch) {
    const { space, data, settings } = problem;
    const { rank } = settings;
    const cells = data.lengths.w * data.lengths.h;
    const listed = Math.min(data.observed, cells - data.observed);
    const ownGramWork = listed * rank * (rank + 4);
    super(
      problem,
      data.unit ** 2,
      bySide((side) => 3 * sweepWork(data, side, rank) + ownGramWork),
      Math.max(5 * space.factor(1, rank).panelBytes, (rank + 8) * space.rowBytes(rank)),
    );
    this.constant = this.magnitude = data.squares / 2;
    this.products = sketch ? new SketchProducts(space, data, sketch, rank) : new Products(space, data, rank);

    this.rows =
      data.mask && data.storage.kind === 'dense'
        ? space.arena.allocate(this.shapes[data.longer].bytes)
        : this.products.arranged;
    const holdWork = sketch ? 0 : productWork(data, rank) + ownGramWork;
    this.sweeps = bySide((side) =>
      Math.min(
        SWEEPS.most,
        Math.round(SWEEPS.least + (SWEEPS.shareOfProduct * holdWork) / sweepWork(data, side, rank)),
      ),
    );
  }

  protected prepare(side: Side, otherFactor: number): void {
    this.products.multiply(side, otherFactor);
    if (this.rows !== this.products.arranged)
      unpanel(this.problem.space, otherFactor, this.shapes[OTHER[side]], this.rows);
  }

  protected runUpdate(side: Side, tasks: number, common: UpdateArguments): void {
    const { space, data, settings } = this.problem;
    const product = this.products.of[side];
    const { gram } = this.moments[OTHER[side]];
    if (data.mask) space.run('updateMasked', tasks, ...common, product, gram, ...this.maskArguments(side, this.rows));
    else space.run('updateComplete', tasks, ...common, product, gram, RULES[settings.solver]);
  }
}
