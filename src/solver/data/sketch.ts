import type { KernelContext } from '../../kernels/context';
import { NULL, type Panels, type Reals } from '../../kernels/pointers';
import { bySide, OTHER, type BySide, type FactorSide } from '../sides';
import type { PackedData } from './packed';
import { Products } from './products';

/** V ≈ A·Bᵀ, where the halves A (n × size) and B (m × size) have either sign, and are laid out as factors. */
export interface Sketch {
  size: number;
  halves: BySide<Panels>;
}

/** The data's two products, made with its sketch: A·(Bᵀ·Hᵀ) and B·(Aᵀ·W). */
export class SketchProducts {
  readonly of: BySide<Panels>;
  readonly otherRows: Reals = NULL;
  /** A factor's layout is also that of dense data, so each half serves as a matrix of its own. */
  private readonly halves: BySide<Products>;

  constructor(context: KernelContext, data: PackedData, { size, halves }: Sketch, rank: number) {
    this.halves = bySide((side) => {
      const storage = { kind: 'dense', tiles: halves[side] } as const;
      return new Products(
        context,
        { ...data, lengths: { w: data.lengths[side], h: size }, longer: 'w', storage },
        rank,
      );
    });
    this.of = bySide((side) => this.halves[side].of.w);
  }

  multiply(side: FactorSide, factor: Panels): Panels {
    return this.halves[side].multiply('w', this.halves[OTHER[side]].multiply('h', factor), true);
  }
}
