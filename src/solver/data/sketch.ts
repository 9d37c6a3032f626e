import type { KernelContext } from '../../kernels/context';
import { bySide, OTHER, type BySide, type Side } from '../sides';
import type { PackedData } from './packed';
import { Products } from './products';

/** V ≈ A·Bᵀ, where the halves A and B have `size` components of either sign and are laid out as factors. */
export interface Sketch {
  size: number;
  halves: BySide<number>;
}

/** The data's two products, made with its sketch: A·(Bᵀ·Hᵀ) and B·(Aᵀ·W). */
export class SketchProducts {
  readonly of: BySide<number>;
  readonly arranged = 0;
  /** A factor's layout is also that of dense data, so each half serves as a matrix of its own. */
  private readonly halves: BySide<Products>;

  constructor(space: KernelContext, data: PackedData, { size, halves }: Sketch, rank: number) {
    this.halves = bySide((side) => {
      const storage = { kind: 'dense', tiles: halves[side] } as const;
      return new Products(space, { ...data, lengths: { w: data.lengths[side], h: size }, longer: 'w', storage }, rank);
    });
    this.of = bySide((side) => this.halves[side].of.w);
  }

  multiply(side: Side, factor: number): number {
    return this.halves[side].multiply('w', this.halves[OTHER[side]].multiply('h', factor));
  }
}
