import { Products, unpanel } from '../data/products';
import { bySide, OTHER, type BySide, type Side } from '../sides';
import { Model, type Problem, type UpdateArguments } from './model';

const RULES = { additive: 0, 'additive-plain': 0, multiplicative: 1, 'gonzalez-zhang': 2 };

/** Each side gets the least number of sweeps, and more while they cost under this share of its product. */
const SWEEPS = { least: 3, most: 8, shareOfProduct: 0.25 };

/** f = ½‖WH − V‖² over the observed cells. */
export class FrobeniusModel extends Model {
  readonly sweeps: BySide<number>;
  readonly floor = 0;
  readonly magnitude: number;
  protected readonly constant: number;
  private readonly products: Products;
  private readonly rows: number;

  constructor(problem: Problem) {
    const { space, data, settings } = problem;
    const { rank } = settings;
    const cells = data.lengths.w * data.lengths.h;
    const listed = Math.min(data.observed, cells - data.observed);
    // Going line by line leaves the vectors shorter and the steps waiting on each other.
    const sweepWork = bySide((side) => data.lengths[side] * rank * (data.mask ? 2 * rank + 100 : rank + 4));
    const ownGramWork = listed * rank * (rank + 4);
    super(
      problem,
      data.unit ** 2,
      bySide((side) => 3 * sweepWork[side] + ownGramWork),
      Math.max(5 * space.factor(1, rank).panelBytes, (rank + 8) * space.rowBytes(rank)),
    );
    this.constant = this.magnitude = data.squares / 2;
    this.products = new Products(space, data, rank);

    this.rows =
      data.mask && data.storage.kind === 'dense'
        ? space.arena.allocate(this.shapes[data.longer].bytes)
        : this.products.arranged;
    // From the values alone, so that a matrix gets the same iterates whether it came dense or sparse.
    const holdWork = Math.min(cells, 2 * data.nonzero) * rank + ownGramWork;
    this.sweeps = bySide((side) =>
      Math.min(SWEEPS.most, Math.round(SWEEPS.least + (SWEEPS.shareOfProduct * holdWork) / sweepWork[side])),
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
