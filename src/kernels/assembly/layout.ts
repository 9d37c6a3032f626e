// The contract that all kernels share. ../layout.ts is its other half.
//
// A factor is stored as a `length` × `rank` matrix: W as it is, and H transposed. So "row" means a row of W or a column
// of H, and every update is written for X in V ≈ X·Yᵀ, where Y is the other factor and V is transposed if X is Hᵀ.
//
// Rows come in panels of PANEL. A panel holds one strip per component, and a strip is that component's PANEL values:
// 8 vectors. The rank is padded to whole vectors and the length to whole panels. Padding is zero, and stays so.
//
// A kernel is an exported function, in any file here, whose first parameters are `task` and `scratch`. It does one
// task of a parallel loop: `task` is its number, and `scratch` is memory private to the thread. Tasks write to disjoint
// places, so the result does not depend on which thread runs which. A kernel that takes `_task` is always one task.
// The build makes a binding for each kernel, each exported enum and each exported @unmanaged class of doubles.

export const SIZE: usize = sizeof<real>();
export const SINGLE: bool = sizeof<real>() == 4;
export const VECTOR: usize = 16;
export const LANES: usize = VECTOR / SIZE;
export const CACHE_LINE: usize = 64;
export const STRIP: usize = 128;
export const HALF: usize = STRIP / 2;
export const PANEL: usize = STRIP / SIZE;
/** Rows of a factor per dense tile: a tile is 16 kB and stays in the first-level cache. */
export const BLOCK: usize = 128;

/** Smaller values become zero, so that no product of two is a denormal. The data's largest value is about 1. */
export const TINY: real = <real>(SINGLE ? 1e-15 : 1e-140);
/** A difference that is a smaller share than this of its terms is only rounding. */
export const CANCELLED: real = <real>(SINGLE ? 1e-5 : 1e-13);

export function padded(count: usize): usize {
  return (count + LANES - 1) & ~(LANES - 1);
}

export function panelsOf(length: usize): usize {
  return (length + PANEL - 1) / PANEL;
}

export function panelBytes(rank: usize): usize {
  return padded(rank) * STRIP;
}

/** The address of a row's first component. The next is STRIP further on. */
export function rowAt(factor: usize, row: usize, rank: usize): usize {
  return factor + (row / PANEL) * panelBytes(rank) + (row % PANEL) * SIZE;
}

export function indexAt(indices: usize, position: usize): usize {
  return <usize>load<u32>(indices + (position << 2));
}
