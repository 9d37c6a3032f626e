import type { KernelContext } from '../../kernels/context';
import { BLOCK, split, STRIP, type FactorShape } from '../../kernels/layout';
import { NULL, offset, type Panels, type Pointer, type Reals } from '../../kernels/pointers';
import { bySide, OTHER, type BySide, type FactorSide } from '../sides';
import type { PackedData } from './packed';

/** A dense product's sum is cut into segments of this many blocks, which threads can share and caches can hold. */
const SEGMENT_BLOCKS = 8;
/**
 * A factor is listed this many rows at a time, to bound the lists' memory. The limit on dense cells keeps the shorter
 * side within one batch.
 */
const BATCH = 16 * SEGMENT_BLOCKS * BLOCK;
/** Data up to this size stays in a core's own cache, and gains nothing from being read ahead. */
const CACHED_BYTES = 1_000_000;

type DenseStorage = Exclude<PackedData['storage'], { kind: 'sparse' }>;

export const PRODUCT_SCRATCH = (BLOCK + 1) * STRIP;

function segmentsOf(rows: number): number {
  return Math.ceil(rows / (SEGMENT_BLOCKS * BLOCK));
}

/** Writes a factor row by row, for the kernels that gather its rows. */
export function unpanel(
  context: KernelContext,
  factor: Panels,
  { length, rank, panels }: FactorShape,
  rows: Reals,
): void {
  const { tasks, perTask } = split(panels, 4 * context.panel * rank);
  context.kernels.unpanel({ tasks, factor, length, rank, panelsPerTask: perTask, rows });
}

/** `scales` is a factor of rank 1, with a value for each row. */
export function scaleRows(
  context: KernelContext,
  from: Panels,
  { length, rank, panels }: FactorShape,
  scales: Panels,
  to: Panels = from,
): Panels {
  const { tasks, perTask } = split(panels, 4 * context.panel * rank);
  context.kernels.scaleRows({ tasks, from, to, length, rank, panelsPerTask: perTask, scales });
  return to;
}

/** V·Hᵀ (n × r) for the side of W, and Vᵀ·W (m × r) for the side of H. */
export class Products {
  /** Where each side's product is written, in the layout of that side's factor. */
  readonly of: BySide<Panels>;
  /** For sparse data, the last factor multiplied, in row-major order. Null for dense data. */
  readonly otherRows: Reals = NULL;
  /** For dense data, a batch of that factor without its zeros. */
  private readonly lists: Pointer<'NonzeroLists'> = NULL;
  private readonly shapes: BySide<FactorShape>;

  constructor(
    private readonly context: KernelContext,
    private readonly data: PackedData,
    private readonly rank: number,
  ) {
    const dense = data.storage.kind !== 'sparse';
    this.shapes = bySide((side) => context.factor(data.lengths[side], rank));
    this.of = bySide((side) =>
      context.allocate('Panels', this.shapes[side].bytes * (dense ? segmentsOf(data.lengths[OTHER[side]]) : 1)),
    );
    const listBytes = 2 * context.size * (rank + 1 + rank * BLOCK);
    const longer = this.shapes[data.longer];
    const blocks = Math.ceil(Math.min(BATCH, longer.length) / BLOCK);
    if (dense) this.lists = context.reserve('NonzeroLists', blocks * listBytes);
    else this.otherRows = context.reserve('Reals', longer.bytes);
  }

  /** `factor` is that of the other side. One that `isSigned` has no zeros to skip. */
  multiply(side: FactorSide, factor: Panels, isSigned: boolean = false): Panels {
    const { context, shapes } = this;
    const { scales } = this.data;
    if (!scales) return this.multiplyStored(side, factor, isSigned);
    const other = OTHER[side];
    return context.scoped(() => {
      const scaled = context.reserve('Panels', shapes[other].bytes);
      scaleRows(context, factor, shapes[other], scales[other], scaled);
      return scaleRows(context, this.multiplyStored(side, scaled, isSigned), shapes[side], scales[side]);
    });
  }

  private multiplyStored(side: FactorSide, factor: Panels, isSigned: boolean): Panels {
    const { storage, nonzero } = this.data;
    if (storage.kind !== 'sparse') {
      this.multiplyDense(side, factor, storage, isSigned);
    } else {
      const { length, rank, panels } = this.shapes[side];
      const { starts, indices, values, scale } = storage.compressed[side];
      const { tasks, perTask } = split(panels, (2 * nonzero * (rank + 4)) / panels);
      unpanel(this.context, factor, this.shapes[OTHER[side]], this.otherRows);
      this.context.kernels.multiplySparse({
        tasks,
        starts,
        indices,
        values,
        scale,
        length,
        other: this.otherRows,
        rank,
        panelsPerTask: perTask,
        product: this.of[side],
      });
    }
    return this.of[side];
  }

  private multiplyDense(side: FactorSide, factor: Panels, storage: DenseStorage, isSigned: boolean): void {
    const { context, rank, lists } = this;
    const { length, panels, bytes } = this.shapes[side];
    const depth = this.data.lengths[OTHER[side]];
    const across = side !== this.data.longer;
    const readsAhead = length * depth * context.size > CACHED_BYTES;
    for (let first = 0; first < depth; first += BATCH) {
      const rows = Math.min(BATCH, depth - first);
      const batch = offset(factor, context.factor(first, rank).bytes);
      if (!isSigned) {
        const { tasks, perTask } = split(Math.ceil(rows / BLOCK), 8 * BLOCK * rank);
        context.kernels.listNonzeros({ tasks, factor: batch, length: rows, rank, blocksPerTask: perTask, lists });
      }

      const segments = segmentsOf(rows);
      const { tasks, perTask } = split(panels, (context.panel * rows * rank) / segments, Math.ceil(128 / segments));
      const common = {
        tasks: tasks * segments,
        length,
        depth: rows,
        lists: isSigned ? NULL : lists,
        factor: batch,
        rank,
        segmentBlocks: SEGMENT_BLOCKS,
        panelsPerTask: perTask,
        products: offset(this.of[side], segmentsOf(first) * bytes),
      };
      if (storage.kind === 'dense') {
        const data = offset(storage.tiles, context.factor(first, length).bytes);
        context.kernels.multiplyDense(Object.assign(common, { data, across, readsAhead }));
      } else {
        const [columns, byRow] = [this.data.lengths.h, side === 'w'];
        const data = offset(storage.rows, first * (byRow ? 1 : columns) * context.size);
        context.kernels.multiplyInPlace(Object.assign(common, { data, columns, byRow, scale: 1 / this.data.unit }));
      }
    }
    const segments = segmentsOf(depth);
    if (segments === 1) return;
    const adding = split(bytes / STRIP, 4 * context.panel * segments);
    context.kernels.addSegments({
      tasks: adding.tasks,
      products: this.of[side],
      bytes,
      segments,
      bytesPerTask: adding.perTask * STRIP,
    });
  }
}
