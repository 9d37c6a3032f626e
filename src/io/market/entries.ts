import { InputError } from '../../core/errors';
import { denseMatrix, type Values } from '../../core/matrix';
import { emptyLog, observationsOf, type Contents } from '../contents';
import { widen } from '../precision';
import { sparseContents, Triplets } from '../triplets';
import type { Sizes } from './banner';

/** Where the lines below the sizes go. */
export interface Entries {
  /** How many numbers a line has. */
  readonly fields: number;
  add(numbers: Float64Array, line: number): void;
  finish(): Contents;
}

export class CoordinateEntries implements Entries {
  readonly fields: number;
  private readonly triplets: Triplets;

  constructor(private readonly sizes: Sizes) {
    this.fields = sizes.isPattern ? 2 : 3;
    this.triplets = new Triplets(sizes.rows, sizes.columns, sizes.entries * (sizes.mirror === 0 ? 1 : 2));
  }

  add(numbers: Float64Array, line: number): void {
    const { rows, columns, isPattern, mirror } = this.sizes;
    const row = numbers[0] | 0;
    const column = numbers[1] | 0;
    if (row !== numbers[0] || column !== numbers[1] || row < 1 || row > rows || column < 1 || column > columns) {
      throw new InputError(
        `Line ${line} has row ${numbers[0]}, column ${numbers[1]}, which is no cell of a ${rows} × ${columns} matrix. ` +
          'Matrix Market counts from 1: correct the line or the sizes.',
      );
    }
    const value = isPattern ? 1 : numbers[2];
    this.triplets.add(row - 1, column - 1, value);
    if (mirror !== 0 && row !== column) this.triplets.add(column - 1, row - 1, mirror * value);
  }

  finish(): Contents {
    return sparseContents(this.triplets);
  }
}

/** Column by column, and only the lower triangle if there is a symmetry. */
export class ArrayEntries implements Entries {
  readonly fields = 1;
  private values: Values;
  private row: number;
  private column = 0;

  constructor(private readonly sizes: Sizes) {
    this.values = new Float32Array(sizes.rows * sizes.columns);
    this.row = this.firstRow();
  }

  add(numbers: Float64Array): void {
    const { rows, columns, mirror } = this.sizes;
    const value = numbers[0];
    if (Math.fround(value) !== value && !Number.isNaN(value) && this.values instanceof Float32Array)
      this.values = widen(this.values);
    this.values[this.row * columns + this.column] = value;
    if (mirror !== 0) this.values[this.column * columns + this.row] = mirror * value;
    if (++this.row < rows) return;
    this.column++;
    this.row = this.firstRow();
  }

  finish(): Contents {
    const matrix = denseMatrix(this.sizes.rows, this.sizes.columns, this.values);
    return { ...observationsOf(matrix), ...emptyLog() };
  }

  private firstRow(): number {
    const { mirror } = this.sizes;
    return mirror === 0 ? 0 : this.column + (mirror < 0 ? 1 : 0);
  }
}
