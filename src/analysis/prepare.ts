import { InputError } from '../errors';
import type { LabelledMatrix, Matrix } from '../matrix/matrix';
import { summarize } from '../matrix/summary';
import { lineTotals, observedPerLine, otherAxis } from './line-totals';
import { mapCells } from './map-cells';
import { treatNegatives } from './negatives';
import type { Axis, Preparation, PrepareSettings } from './types';

/** Columns dominate when at most this many, and this share of all, hold this share of the squared norm. */
const DOMINANT = { most: 5, shareOfColumns: 0.4, shareOfNorm: 0.9 };

export interface Prepared {
  matrix: Matrix;
  preparation: Preparation;
  notes: string[];
}

/**
 * Makes the matrix that is factorized; it is the loaded one itself if nothing is to be done. What `learnt` holds is
 * used in place of figures from this data, so it must be in the order of this data's rows or columns.
 */
export function prepare(loaded: LabelledMatrix, settings: PrepareSettings, learnt: Preparation = {}): Prepared {
  const { matrix: treated, shift, note } = treatNegatives(loaded, settings.negatives, learnt.shift);
  let matrix = treated;
  const preparation: Preparation = shift === undefined ? {} : { shift };
  const notes = note ? [note] : [];
  if (settings.log1p) {
    requireAbove(matrix, -1, 'log1p needs values above −1');
    matrix = mapCells(matrix, (value) => Math.log1p(value));
  }
  if (settings.tfidf !== 'none') {
    requireAbove(matrix, -Number.MIN_VALUE, 'TF-IDF needs counts of 0 or more');
    const weights = learnt.inverseDocumentFrequencies ?? inverseDocumentFrequencies(matrix, settings.tfidf);
    preparation.inverseDocumentFrequencies = weights;
    matrix = scaleLines(matrix, otherAxis(settings.tfidf), weights);
    const lengths = lineTotals(matrix, settings.tfidf, (value) => value * value).map(Math.sqrt);
    matrix = scaleLines(
      matrix,
      settings.tfidf,
      lengths.map((length) => 1 / (length || 1)),
    );
  }
  if (settings.scale !== 'none') {
    preparation.divisors = learnt.divisors ?? rootMeanSquares(matrix, settings.scale);
    matrix = scaleLines(
      matrix,
      settings.scale,
      preparation.divisors.map((divisor) => 1 / divisor),
    );
  }
  const dominant = dominantColumns(matrix).map((column) => loaded.columnLabels?.[column] ?? `column ${column + 1}`);
  if (dominant.length > 0) {
    notes.push(
      `Over ${100 * DOMINANT.shareOfNorm}% of the squared norm is in ${dominant.join(', ')}, so the fit will mostly follow ` +
        `${dominant.length > 1 ? 'these columns' : 'that column'}. To weigh all columns alike, use --scale columns.`,
    );
  }
  return { matrix, preparation, notes };
}

const dominantByMatrix = new WeakMap<Matrix, number[]>();

/** The few columns that hold nearly all of the squared norm, the largest first; none if it is spread out. */
export function dominantColumns(matrix: Matrix): number[] {
  const dominant = dominantByMatrix.get(matrix) ?? findDominant(matrix);
  dominantByMatrix.set(matrix, dominant);
  return dominant;
}

function findDominant(matrix: Matrix): number[] {
  const squares = lineTotals(matrix, 'columns', (value) => value * value);
  const total = squares.reduce((sum, square) => sum + square, 0);
  const dominant: number[] = [];
  for (let held = 0; dominant.length + 1 <= Math.min(DOMINANT.most, DOMINANT.shareOfColumns * matrix.columns);) {
    const column = squares.reduce((best, square, at) => (square > squares[best] ? at : best), 0);
    dominant.push(column);
    held += squares[column];
    squares[column] = 0;
    if (held > DOMINANT.shareOfNorm * total) return dominant;
  }
  return [];
}

function requireAbove(matrix: Matrix, bound: number, need: string): void {
  const { min } = summarize(matrix);
  if (min > bound) return;
  throw new InputError(`${need}, and the matrix has ${min}. Use --negatives clip, shift or missing.`, {
    option: 'negatives',
    values: ['clip', 'shift', 'missing'],
  });
}

function scaleLines(matrix: Matrix, axis: Axis, scales: ArrayLike<number>): Matrix {
  if (scales.length !== matrix[axis])
    throw new Error(`${scales.length} scales were given for ${matrix[axis]} ${axis}.`);
  return mapCells(matrix, (value, row, column) => value * scales[axis === 'rows' ? row : column]);
}

/** Smoothed as in scikit-learn: as if one more document held every term. */
function inverseDocumentFrequencies(matrix: Matrix, documents: Axis): number[] {
  const holders = lineTotals(matrix, otherAxis(documents), (value) => +(value > 0));
  return Array.from(holders, (count) => Math.log((1 + matrix[documents]) / (1 + count)) + 1);
}

/** 1 for a line with nothing in it. */
function rootMeanSquares(matrix: Matrix, axis: Axis): number[] {
  const observed = observedPerLine(matrix, axis);
  const squares = lineTotals(matrix, axis, (value) => value * value);
  return Array.from(squares, (sum, line) => Math.sqrt(sum / observed[line]) || 1);
}
