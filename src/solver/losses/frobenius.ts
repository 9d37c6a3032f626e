import { Rule } from '../../kernels/bindings.generated';
import { NULL, type Panels, type Reals } from '../../kernels/pointers';
import type { PackedData } from '../data/packed';
import { Products, unpanel } from '../data/products';
import { SketchProducts, type Sketch } from '../data/sketch';
import type { Problem } from '../problem';
import { bySide, OTHER, type BySide, type FactorSide } from '../sides';
import { Loss, type UpdateArguments } from './loss';

const RULES = {
  additive: Rule.Additive,
  'additive-plain': Rule.Additive,
  multiplicative: Rule.Multiplicative,
  'gonzalez-zhang': Rule.GonzalezZhang,
};

/** Each side gets the least number of sweeps, and more while they cost under this share of its product. */
const SWEEPS = { least: 3, most: 8, shareOfProduct: 0.25 };

/** In multiply-adds, and from the values alone, so that a matrix gets the same iterates whether it came dense or sparse. */
export function productWork({ lengths, nonzero }: PackedData, rank: number): number {
  return Math.min(lengths.w * lengths.h, 2 * nonzero) * rank;
}

/** Going row by row, as a mask demands, leaves the vectors shorter and the steps waiting on each other. */
export function sweepWork({ lengths, mask }: PackedData, side: FactorSide, rank: number): number {
  return lengths[side] * rank * (mask ? 2 * rank + 100 : rank + 4);
}

/** f = ½‖WH − V‖² over the observed cells. Given a sketch, it stands in for V. */
export class FrobeniusLoss extends Loss {
  readonly sweeps: BySide<number>;
  readonly floor = 0;
  readonly magnitude: number;
  protected readonly constant: number;
  private readonly products: Products | SketchProducts;
  /** With gaps, the other factor in row-major order. A sparse product leaves it behind, and a dense one does not. */
  private readonly otherRows: Reals;

  constructor(problem: Problem, sketch?: Sketch) {
    const { context, data, settings } = problem;
    const { rank } = settings;
    const cells = data.lengths.w * data.lengths.h;
    const listed = Math.min(data.observed, cells - data.observed);
    const ownGramWork = listed * rank * (rank + 4);
    super(
      problem,
      data.unit ** 2 * (problem.weighting.even ?? 1),
      bySide((side) => 3 * sweepWork(data, side, rank) + ownGramWork),
      context.factor(1, rank).panelBytes * (data.mask ? rank + 8 : 5),
    );
    this.constant = this.magnitude = data.squares / 2;
    this.products = sketch ? new SketchProducts(context, data, sketch, rank) : new Products(context, data, rank);

    const unpanels = data.mask && this.products.otherRows === NULL;
    this.otherRows = unpanels ? context.reserve('Reals', this.shapes[data.longer].bytes) : this.products.otherRows;
    const precomputeWork = sketch ? 0 : productWork(data, rank) + ownGramWork;
    this.sweeps = bySide((side) => {
      const affordable = (SWEEPS.shareOfProduct * precomputeWork) / sweepWork(data, side, rank);
      return Math.min(SWEEPS.most, Math.round(SWEEPS.least + affordable));
    });
  }

  protected prepare(side: FactorSide, otherFactor: Panels): void {
    this.products.multiply(side, otherFactor);
    if (this.otherRows === this.products.otherRows) return;
    unpanel(this.problem.context, otherFactor, this.shapes[OTHER[side]], this.otherRows);
  }

  protected runUpdate(side: FactorSide, common: UpdateArguments): void {
    const { context, data, settings } = this.problem;
    const products = this.products.of[side];
    const gram = this.grams[OTHER[side]].packed;
    if (data.mask) {
      context.kernels.updateMasked(
        Object.assign(common, { products, gram, other: this.otherRows }, this.maskArguments(side)),
      );
    } else {
      context.kernels.updateComplete(Object.assign(common, { products, gram, rule: RULES[settings.solver] }));
    }
  }
}
