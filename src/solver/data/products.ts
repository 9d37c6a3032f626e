import type { KernelContext } from '../../kernels/context';
import { BLOCK, split, STRIP, type FactorShape } from '../../kernels/layout';
import { bySide, OTHER, type BySide, type Side } from '../sides';
import type { PackedData } from './packed';

/** A dense product's sum is cut into segments of this many blocks, which threads can share and caches can hold. */
const SEGMENT_BLOCKS = 8;
/**
 * A factor is listed this many lines at a time, to bound the lists' memory. The limit on dense cells keeps the shorter
 * side within one batch.
 */
const BATCH = 16 * SEGMENT_BLOCKS * BLOCK;
/** Data up to this size stays in a core's own cache, and gains nothing from being read ahead. */
const CACHED_BYTES = 1_000_000;

export const PRODUCT_SCRATCH = (BLOCK + 1) * STRIP;

function segmentsOf(lines: number): number {
  return Math.ceil(lines / (SEGMENT_BLOCKS * BLOCK));
}

/** Writes a factor line by line, for the kernels that gather its lines. */
export function unpanel(
  space: KernelContext,
  factor: number,
  { length, rank, panels }: FactorShape,
  rows: number,
): void {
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

  constructor(
    private readonly space: KernelContext,
    private readonly data: PackedData,
    private readonly rank: number,
  ) {
    const dense = data.storage.kind === 'dense';
    this.shapes = bySide((side) => space.factor(data.lengths[side], rank));
    this.of = bySide((side) =>
      space.allocate(this.shapes[side].bytes * (dense ? segmentsOf(data.lengths[OTHER[side]]) : 1)),
    );
    const listBytes = 2 * space.size * (rank + 1 + rank * BLOCK);
    const longer = this.shapes[data.longer];
    this.arranged = space.arena.allocate(
      dense ? Math.ceil(Math.min(BATCH, longer.length) / BLOCK) * listBytes : longer.bytes,
    );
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
    const across = +(side !== this.data.longer);
    const readsAhead = +(length * depth * space.size > CACHED_BYTES);
    for (let first = 0; first < depth; first += BATCH) {
      const lines = Math.min(BATCH, depth - first);
      const listing = split(Math.ceil(lines / BLOCK), 8 * BLOCK * rank);
      const from = factor + space.factor(first, rank).bytes;
      space.run('listNonzeros', listing.tasks, from, lines, rank, listing.perTask, arranged);

      const segments = segmentsOf(lines);
      const { tasks, perTask } = split(panels, (space.panel * lines * rank) / segments, Math.ceil(128 / segments));
      const data = tiles + space.factor(first, length).bytes;
      const to = this.of[side] + segmentsOf(first) * bytes;
      space.run(
        'multiplyDense',
        tasks * segments,
        data,
        across,
        length,
        lines,
        arranged,
        rank,
        SEGMENT_BLOCKS,
        perTask,
        to,
        readsAhead,
      );
    }
    const segments = segmentsOf(depth);
    if (segments === 1) return;
    const adding = split(bytes / STRIP, 4 * space.panel * segments);
    space.run('addSegments', adding.tasks, this.of[side], bytes, segments, adding.perTask * STRIP);
  }
}
