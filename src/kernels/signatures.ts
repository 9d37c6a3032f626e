/** An address in the kernels' memory, or a count: the kernels take nothing but numbers. */
type N = number;

type UpdateArguments = [
  from: N,
  to: N,
  length: N,
  rank: N,
  linesPerTask: N,
  sweeps: N,
  l1: N,
  flags: N,
  ratio: N,
  records: N,
];
type MaskArguments = [l2: N, rows: N, maskStarts: N, maskIndices: N, listsMissing: N];

/** What each kernel takes after `task` and `scratch`. Their contracts stand with their source, in assembly/. */
export interface Signatures {
  cleanValues: [values: N, bytes: N, bytesPerTask: N, scale: N, squares: N];
  packRows: [staged: N, columns: N, tiles: N, tileStride: N];
  packColumns: [staged: N, rows: N, columns: N, tiles: N, tileStride: N];
  countIndices: [indices: N, first: N, end: N, counts: N];
  startsFromCounts: [counts: N, lines: N];
  scatterLines: [starts: N, indices: N, values: N, first: N, end: N, next: N, toIndices: N, toValues: N];
  listNonzeros: [factor: N, length: N, rank: N, blocksPerTask: N, lists: N];
  multiplyDense: [
    data: N,
    across: N,
    length: N,
    depth: N,
    lists: N,
    rank: N,
    segmentBlocks: N,
    panelsPerTask: N,
    products: N,
    readsAhead: N,
  ];
  addSegments: [products: N, bytes: N, segments: N, bytesPerTask: N];
  unpanel: [factor: N, length: N, rank: N, panelsPerTask: N, rows: N];
  multiplySparse: [starts: N, indices: N, values: N, length: N, rows: N, rank: N, panelsPerTask: N, product: N];
  partialMoments: [factor: N, length: N, rank: N, panelsPerTask: N, parts: N];
  addMoments: [parts: N, count: N, rank: N, l2: N, gram: N];
  updateComplete: [...UpdateArguments, products: N, gram: N, rule: N];
  updateMasked: [...UpdateArguments, products: N, gram: N, ...MaskArguments];
  updateDivergence: [...UpdateArguments, sums: N, depth: N, ...MaskArguments, starts: N, indices: N, values: N];
  addRecords: [records: N, count: N];
  extrapolate: [x: N, previous: N, ahead: N, bytes: N, bytesPerTask: N, beta: N, floor: N];
  copyBytes: [from: N, to: N, bytes: N];
  clearBytes: [to: N, bytes: N];
  exportComponent: [factor: N, length: N, rank: N, component: N, scale: N, to: N, step: N];
  exactSquares: [factor: N, length: N, rank: N, squares: N];
  fillZeros: [factor: N, length: N, rank: N, low: N, high: N, stream: N];
  orthonormalize: [factor: N, length: N, rank: N, component: N];
  jacobiSweep: [gram: N, size: N, lengths: N];
  mixComponents: [from: N, length: N, size: N, weights: N, rank: N, panelsPerTask: N, to: N];
  signedLengths: [factor: N, length: N, rank: N, lengths: N];
  keepPositive: [factor: N, length: N, rank: N, scales: N];
}

export type KernelName = keyof Signatures;
export type Kernel = (...numbers: number[]) => void;
export type Precision = 'single' | 'double';
