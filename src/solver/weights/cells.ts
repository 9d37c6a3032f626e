import { cellAt } from '../../core/matrix';
import { throwIfCancelled } from '../../core/monitor';
import { ResidualSums } from '../../kernels/bindings.generated';
import { split, STRIP } from '../../kernels/layout';
import { offset, type Panels, type Pointer, type Reals } from '../../kernels/pointers';
import type { Quadratic } from '../constraints/sweeper';
import { unpanel } from '../data/products';
import type { Problem } from '../problem';
import { bySide, OTHER, type BySide, type FactorSide } from '../sides';
import { OUTLIER_DISTANCE, summarizeWeights } from './weighting';

/** As weighCells needs. */
export const WEIGHING_SCRATCH = 136 * STRIP;

/** Sums over the observed cells, in packed units, where z is the scaled residual and a = min(|z|, the outlier distance). */
export type Residuals = Pick<ResidualSums, 'plain' | 'scaled' | 'robust' | 'limited'>;

/** The mean of weight·v² over the cells that count, and their number. Packed weights are divided by that mean. */
export function weightedSize({ data, weighting: { matrix, weights } }: Problem): { mean: number; counted: number } {
  const { squares, counted } = weights
    ? summarizeWeights(matrix, weights)
    : { squares: data.squares * data.unit ** 2, counted: data.observed };
  return { mean: squares / counted, counted };
}

/** The values and weights of all cells in the kernels' memory, as assembly/weighted.ts lays them out, for some sides. */
export class WeightedCells {
  /** Of a packed z². */
  readonly squareUnit: number;
  private readonly limit: number;
  private readonly sides: BySide<{
    tasks: number;
    length: number;
    rank: number;
    panelsPerTask: number;
    cells: Panels;
    other: Reals;
    depth: number;
  }>;
  private readonly sums: Pointer<'ResidualSums'>;

  constructor(
    private readonly problem: Problem,
    packed: readonly FactorSide[],
  ) {
    const { context, data, settings, weighting } = problem;
    const { rank } = settings;
    this.squareUnit = weightedSize(problem).mean;
    this.limit = (OUTLIER_DISTANCE * (weighting.noise ?? 1)) / Math.sqrt(this.squareUnit);
    const other = context.reserve('Reals', context.factor(data.lengths[data.longer], rank).bytes);
    this.sides = bySide((side) => {
      const { length, panels } = context.factor(data.lengths[side], rank);
      const depth = data.lengths[OTHER[side]];
      const { tasks, perTask } = split(panels, (context.panel * depth * rank * (rank + 5)) / 2);
      const cells = context.allocate('Panels', packed.includes(side) ? panels * depth * 2 * STRIP : 0);
      return { tasks, length, rank, panelsPerTask: perTask, cells, other, depth };
    });
    this.sums = context.reserve('ResidualSums', Math.max(this.sides.w.tasks, this.sides.h.tasks) * ResidualSums.BYTES);
    for (const side of packed) this.pack(side);
  }

  /** Call before the others, with the factor of the other side. */
  prepare(side: FactorSide, otherFactor: Panels): void {
    const { context } = this.problem;
    const { depth, rank, other } = this.sides[side];
    unpanel(context, otherFactor, context.factor(depth, rank), other);
  }

  /** Adds the cells' part to a quadratic whose rows so far have the Gram matrix `shared`. */
  weigh(side: FactorSide, factor: Panels, shared: Panels, { gradient, triangles }: Quadratic): void {
    const { context, settings } = this.problem;
    const limit = settings.robust ? this.limit : 0;
    context.kernels.weighCells(Object.assign({ factor, limit, shared, triangles, gradient }, this.sides[side]));
  }

  residuals(side: FactorSide, factor: Panels): Residuals {
    const { context } = this.problem;
    context.kernels.sumResiduals(Object.assign({ factor, limit: this.limit, sums: this.sums }, this.sides[side]));
    const total = { plain: 0, scaled: 0, robust: 0, limited: 0 };
    for (let task = 0; task < this.sides[side].tasks; task++) {
      const part = new ResidualSums(context.arena.buffer, offset(this.sums, task * ResidualSums.BYTES));
      total.plain += part.plain;
      total.scaled += part.scaled;
      total.robust += part.robust;
      total.limited += part.limited;
    }
    return total;
  }

  private pack(side: FactorSide): void {
    const { context, data, weighting } = this.problem;
    const { matrix, weights } = weighting;
    const { panel } = context;
    const { length, depth, cells } = this.sides[side];
    const packed = context.reals(cells, Math.ceil(length / panel) * depth * 2 * panel);
    const scale = data.unit / Math.sqrt(this.squareUnit);
    for (let row = 0, index = 0; row < matrix.rows; row++) {
      throwIfCancelled(context);
      for (let column = 0; column < matrix.columns; column++, index++) {
        const own = side === 'w' ? row : column;
        const lane = own % panel;
        const at = (own - lane) * depth * 2 + (side === 'w' ? column : row) * 2 * panel + lane;
        const value = cellAt(matrix, row, column);
        packed[at] = value / data.unit;
        if (!Number.isNaN(value)) packed[at + panel] = weights ? Math.sqrt(weights.values[index]) * scale : scale;
      }
    }
  }
}
