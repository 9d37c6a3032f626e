import { BLOCK, split, STRIP, type FactorShape } from '../kernels/layout';
import type { Workspace } from '../kernels/workspace';
import { bySide, OTHER, type BySide, type Side } from '../sides';
import type { PackedData } from './packed';

/** A dense product's sum is cut into segments of this many blocks, which threads can share and caches can hold. */
const SEGMENT_BLOCKS = 8;
/** Data up to this size stays in a core's own cache, and gains nothing from being read ahead. */
const CACHED_BYTES = 1_000_000;

export const PRODUCT_SCRATCH = (BLOCK + 1) * STRIP;

/** Writes a factor line by line, for the kernels that gather its lines. */
export function unpanel(space: Workspace, factor: number, { length, rank, panels }: FactorShape, rows: number): void {
  const { tasks, perTask } = split(panels, 4 * space.panel * rank);
  space.run('unpanel', tasks, factor, length, rank, perTask, rows);
}

/** V·Hᵀ for the side of W and Vᵀ·W for the side of H, at one rank. */
export class Products {
  /** Where each side's product is written, in the layout of that side's factor. */
  readonly of: BySide<number>;
  /** The last factor multiplied: as lists for dense data, line by line for sparse data. */
  readonly arranged: number;
  private readonly shapes: BySide<FactorShape>;
  private readonly segments: BySide<number>;

  constructor(
    private readonly space: Workspace,
    private readonly data: PackedData,
    private readonly rank: number,
  ) {
    const dense = data.storage.kind === 'dense';
    this.shapes = bySide((side) => space.factor(data.lengths[side], rank));
    this.segments = bySide((side) => (dense ? Math.ceil(data.lengths[OTHER[side]] / (SEGMENT_BLOCKS * BLOCK)) : 1));
    this.of = bySide((side) => space.allocate(this.shapes[side].bytes * this.segments[side]));
    const listBytes = 2 * space.size * (rank + 1 + rank * BLOCK);
    const longer = this.shapes[data.longer];
    this.arranged = space.arena.allocate(dense ? Math.ceil(longer.length / BLOCK) * listBytes : longer.bytes);
  }

  /** `factor` is that of the other side. */
  multiply(side: Side, factor: number): number {
    const { storage, nonzero } = this.data;
    if (storage.kind === 'dense') {
      this.multiplyDense(side, factor, storage.tiles);
    } else {
      const { length, rank, panels } = this.shapes[side];
      const { starts, indices, values } = storage.lines[side];
      const { tasks, perTask } = split(panels, (2 * nonzero * (rank + 4)) / panels);
      unpanel(this.space, factor, this.shapes[OTHER[side]], this.arranged);
      this.space.run(
        'multiplySparse',
        tasks,
        starts,
        indices,
        values,
        length,
        this.arranged,
        rank,
        perTask,
        this.of[side],
      );
    }
    return this.of[side];
  }

  private multiplyDense(side: Side, factor: number, tiles: number): void {
    const { space, rank, arranged } = this;
    const { length, panels, bytes } = this.shapes[side];
    const depth = this.data.lengths[OTHER[side]];
    const listing = split(Math.ceil(depth / BLOCK), 8 * BLOCK * rank);
    space.run('listNonzeros', listing.tasks, factor, depth, rank, listing.perTask, arranged);

    const segments = this.segments[side];
    const groups = split(panels, (space.panel * depth * rank) / segments, Math.ceil(128 / segments));
    const across = +(side !== this.data.longer);
    space.run(
      'multiplyDense',
      groups.tasks * segments,
      tiles,
      across,
      length,
      depth,
      arranged,
      rank,
      SEGMENT_BLOCKS,
      groups.perTask,
      this.of[side],
      +(length * depth * space.size > CACHED_BYTES),
    );
    if (segments === 1) return;
    const adding = split(bytes / STRIP, 4 * space.panel * segments);
    space.run('addSegments', adding.tasks, this.of[side], bytes, segments, adding.perTask * STRIP);
  }
}
