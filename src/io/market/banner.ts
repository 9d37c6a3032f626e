import { InputError } from '../../core/errors';
import { quote } from '../../core/wording';
import { checkDenseSize, checkSparseSize } from '../limits';
import type { TextLine } from '../text/lines';

export interface Banner {
  isSparse: boolean;
  isPattern: boolean;
  /** What a stored cell is multiplied by to give the one across the diagonal; 0 if both are stored. */
  mirror: 0 | 1 | -1;
}

export interface Sizes extends Banner {
  rows: number;
  columns: number;
  /** How many are stored. */
  entries: number;
}

const MIRRORS = new Map<string, Banner['mirror']>([
  ['general', 0],
  ['symmetric', 1],
  ['hermitian', 1],
  ['skew-symmetric', -1],
]);

export function parseBanner({ text, number }: TextLine): Banner {
  const [mark, object, layout, field, symmetry = 'general'] = text.trim().toLowerCase().split(/\s+/);
  if (field === 'complex') throw new InputError('The matrix holds complex numbers. Save their magnitudes instead.');
  if (object === 'vector') throw new InputError('The file holds a vector, which has 1 dimension. A matrix needs two.');
  const mirror = MIRRORS.get(symmetry);
  const isSparse = layout === 'coordinate';
  const isPattern = field === 'pattern';
  const hasValues = /^(real|double|(unsigned-)?integer)$/.test(field);
  if (/^%%?matrixmarket$/.test(mark) && object === 'matrix' && mirror !== undefined) {
    if (isSparse ? hasValues || isPattern : layout === 'array' && hasValues) return { isSparse, isPattern, mirror };
  }
  throw new InputError(
    `Line ${number}, ${quote(text)}, is not a Matrix Market banner. Start the file with one such as "%%MatrixMarket matrix coordinate real general".`,
  );
}

export function parseSizes({ text, number }: TextLine, banner: Banner): Sizes {
  const words = text.trim().split(/\s+/);
  // R writes round numbers as 1e+05.
  const counts = words.map((word) => (/^\d[\d.e+]*$/i.test(word) ? Number(word) : NaN));
  if (counts.length !== (banner.isSparse ? 3 : 2) || !counts.every(Number.isInteger)) {
    throw new InputError(
      `Line ${number}, ${quote(text)}, should give the numbers of rows${banner.isSparse ? ', columns and entries' : ' and columns'}. Correct it.`,
    );
  }
  const [rows, columns, stated] = counts;
  if (banner.isSparse) checkSparseSize(rows, columns, stated);
  else checkDenseSize(rows, columns);
  if (banner.mirror !== 0 && rows !== columns) {
    throw new InputError(
      `Line ${number} gives ${rows} × ${columns}, but a symmetric matrix is square. Correct the sizes or the banner.`,
    );
  }
  const entries = stated ?? (banner.mirror === 0 ? rows * columns : (rows * (rows + banner.mirror)) / 2);
  return { ...banner, rows, columns, entries };
}
