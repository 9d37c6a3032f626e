export { updateComplete } from './complete';
export { addSegments, listNonzeros, multiplyDense } from './dense';
export { updateDivergence } from './divergence';
export { clearBytes, copyBytes, exactSquares, exportComponent, extrapolate, fillZeros } from './factor';
export { updateMasked } from './masked';
export { addMoments, partialMoments } from './moments';
export { cleanValues, countIndices, packColumns, packRows, scatterLines, startsFromCounts } from './pack';
export { multiplySparse, unpanel } from './sparse';
export { jacobiSweep, keepPositive, mixComponents, orthonormalize, signedLengths } from './svd';
