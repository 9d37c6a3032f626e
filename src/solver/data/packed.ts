import { hasImplicitGaps, type Matrix } from '../../core/matrix';
import { summarize } from '../../core/summary';
import type { KernelContext } from '../../kernels/context';
import type { Panels, Reals } from '../../kernels/pointers';
import type { BySide, FactorSide } from '../sides';
import { packCompressed, type CompressedMatrix } from './compressed';
import { findInPlace } from './in-place';
import { packTiles } from './tiles';

/** Below this share of nonzero cells, the sparse kernels are faster and need less memory. */
const SPARSE_BELOW = 0.2;

export interface Mask {
  /** Whether `cells` lists the missing cells or the observed ones: whichever are fewer. */
  listsMissing: boolean;
  cells: BySide<CompressedMatrix>;
}

/** The data in the kernels' memory, divided by `unit`. Missing cells are zeros there, and `mask` tells them apart. */
export interface PackedData {
  /** n for W, and m for H. */
  lengths: BySide<number>;
  longer: FactorSide;
  unit: number;
  /** These three are of the divided values. */
  sum: number;
  squares: number;
  largest: number;
  observed: number;
  nonzero: number;
  storage:
    | { kind: 'dense'; tiles: Panels }
    // The matrix's own values, which are not divided.
    | { kind: 'in-place'; rows: Reals }
    | { kind: 'sparse'; compressed: BySide<CompressedMatrix> };
  mask?: Mask;
  /** Factors of rank 1. If given, products are those of the data with its rows and columns multiplied by these. */
  scales?: BySide<Panels>;
}

export interface Packing {
  /** Keep lists of nonzeros even where tiles would be quicker to multiply. */
  compressed: boolean;
}

export function packData(context: KernelContext, matrix: Matrix, packing: Packing): PackedData {
  const { sum, min, max, missing, nonzero } = summarize(matrix);
  const cells = matrix.rows * matrix.columns;
  const observed = cells - missing;
  // A power of four, so that it and its square root, the unit of a factor, change no digit.
  const unit = 4 ** Math.round(Math.log2(Math.max(max, -min)) / 2);
  const longer: FactorSide = matrix.rows >= matrix.columns ? 'w' : 'h';
  const common = {
    lengths: { w: matrix.rows, h: matrix.columns },
    longer,
    unit,
    sum: sum / unit,
    largest: max / unit,
    observed,
    nonzero,
  };

  const listsMissing = !hasImplicitGaps(matrix) && (matrix.kind === 'sparse' || missing <= observed);
  const masking =
    observed < cells ? packCompressed(context, matrix, listsMissing ? 'missing' : 'observed', unit) : undefined;
  const mask = masking && { listsMissing, cells: masking.compressed };
  if (packing.compressed || !listsMissing || matrix.kind === 'sparse' || nonzero < SPARSE_BELOW * cells) {
    const reusable = !listsMissing && nonzero === observed ? masking : undefined;
    const { compressed, squares } = reusable ?? packCompressed(context, matrix, 'nonzero', unit);
    return { ...common, squares, storage: { kind: 'sparse', compressed }, mask };
  }
  const found = findInPlace(context, matrix, unit);
  if (found) return { ...common, squares: found.squares, storage: { kind: 'in-place', rows: found.values }, mask };
  const { tiles, squares } = packTiles(context, matrix, longer, unit);
  return { ...common, squares, storage: { kind: 'dense', tiles }, mask };
}
