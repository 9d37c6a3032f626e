import type { Axis } from '../../core/axis';
import type { SparseMatrix, Values } from '../../core/matrix';
import { transpose } from '../../core/transpose';
import { sparseEntries } from '../../core/value-home';
import { emptyLog, observationsOf, type Contents } from '../contents';
import { checkSparseSize } from '../limits';
import { release } from '../scratch';
import { sparseContents, Triplets } from '../triplets';
import { damaged } from './stored-array';

/** Compressed sparse rows or columns as a file has them: unchecked, perhaps unsorted, perhaps with room to spare. */
export interface Compressed {
  rows: number;
  columns: number;
  /** The axis that `starts` runs over. */
  by: Axis;
  starts: Int32Array;
  indices: Int32Array;
  values: Values;
}

/** Where to read the entries to. Those that are stored by rows can stay there for the fit. */
export function roomForEntries(by: Axis, length: number): ReturnType<typeof sparseEntries> {
  return sparseEntries(length, by === 'rows' ? undefined : Infinity);
}

/** The arrays are used up. Sorted rows become the matrix as they are. */
export function compressedContents({ rows, columns, by, starts, indices, values }: Compressed): Contents {
  const [major, minor] = by === 'rows' ? [rows, columns] : [columns, rows];
  const entries = starts[major];
  if (starts.length !== major + 1) throw damaged('sparse matrix', `its pointers do not fit its ${by}`);
  if (starts[0] !== 0 || entries > Math.min(indices.length, values.length) || starts.some(isBelowPrevious)) {
    throw damaged('sparse matrix', 'its pointers do not run through its entries in order');
  }
  checkSparseSize(rows, columns, entries);
  let matrix: SparseMatrix = {
    kind: 'sparse',
    rows: major,
    columns: minor,
    rowStarts: starts,
    columnIndices: indices.subarray(0, entries),
    values: values.fill(0, entries).subarray(0, entries),
  };
  const isSorted = checkIndices(matrix);
  // Transposing sorts, in linear time.
  if (by === 'columns') matrix = transposeAndRelease(matrix);
  else if (!isSorted) matrix = transposeAndRelease(transposeAndRelease(matrix));
  if (isSorted || checkIndices(matrix)) return { ...observationsOf(matrix), ...emptyLog() };
  return sparseContents(tripletsOf(matrix));
}

function isBelowPrevious(start: number, position: number, starts: Int32Array): boolean {
  return position > 0 && start < starts[position - 1];
}

/** Refuses an index outside the matrix, and says whether those of each row ascend without a repeat. */
function checkIndices({ rows, columns, rowStarts, columnIndices }: SparseMatrix): boolean {
  let isSorted = true;
  for (let row = 0; row < rows; row++) {
    const end = rowStarts[row + 1];
    for (let entry = rowStarts[row], previous = -1; entry < end; entry++) {
      const column = columnIndices[entry];
      if (column <= previous || column >= columns) {
        if (column < 0 || column >= columns) throw damaged('sparse matrix', 'an entry lies outside it');
        isSorted = false;
      }
      previous = column;
    }
  }
  return isSorted;
}

function transposeAndRelease(matrix: SparseMatrix): SparseMatrix {
  const turned = transpose(matrix);
  release(matrix.values);
  release(matrix.columnIndices);
  return turned;
}

function tripletsOf({ rows, columns, rowStarts, columnIndices, values }: SparseMatrix): Triplets {
  const triplets = new Triplets(rows, columns, values.length);
  for (let row = 0, entry = 0; row < rows; row++) {
    for (; entry < rowStarts[row + 1]; entry++) triplets.add(row, columnIndices[entry], values[entry]);
  }
  return triplets;
}
