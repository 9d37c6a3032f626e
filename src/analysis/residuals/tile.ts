import type { Tile, TileRequest } from '../../contract/residuals';
import type { Factors } from '../../core/factors';
import { cellAt, type Matrix, type DenseMatrix } from '../../core/matrix';
import { throwIfCancelled, type Monitor } from '../../core/monitor';
import type { Observations } from '../../core/observations';
import { PixelAxis } from './pixel-axis';
import { Reconstruction } from './reconstruction';

/** Multiplications that take a few tenths of a second. */
const EXACT_WORK = 2e8;

/** Keeps each pixel's value of largest magnitude. NaN, a missing cell, never replaces a number. */
function pool(pixels: Float64Array, pixel: number, value: number): boolean {
  if (Number.isNaN(value) || Math.abs(value) <= Math.abs(pixels[pixel])) return false;
  pixels[pixel] = value;
  return true;
}

export function makeTile(
  factors: Factors,
  observations: Observations | undefined,
  request: TileRequest,
  monitor: Monitor,
): Tile {
  const down = new PixelAxis(factors.w.rows, request.rows, request.height, request.rowOrder);
  const across = new PixelAxis(factors.h.columns, request.columns, request.width, request.columnOrder);
  const { matrix, weights } = observations ?? {};
  const tiler = new Tiler(factors, matrix, weights, down, across, monitor);
  const cells = down.lines.length * across.lines.length;
  // With few cells to a pixel, looking for its peaks costs as much as visiting them all.
  const approximate = cells * factors.h.rows > EXACT_WORK && cells > 4 * down.pixels * across.pixels;
  if (approximate) tiler.visitPeaks();
  else tiler.visitAll();
  const { data, reconstruction, residual } = tiler;
  return {
    height: down.pixels,
    width: across.pixels,
    data: matrix ? data : null,
    reconstruction,
    residual: matrix ? residual : null,
    approximate,
    scaled: !!weights,
  };
}

class Tiler {
  readonly data: Float64Array;
  readonly reconstruction: Float64Array;
  readonly residual: Float64Array;
  private readonly fit: Reconstruction;

  constructor(
    factors: Factors,
    private readonly matrix: Matrix | undefined,
    private readonly weights: DenseMatrix | undefined,
    private readonly down: PixelAxis,
    private readonly across: PixelAxis,
    private readonly monitor: Monitor,
  ) {
    const blank = (): Float64Array => new Float64Array(down.pixels * across.pixels).fill(NaN);
    [this.data, this.reconstruction, this.residual] = [blank(), blank(), blank()];
    this.fit = new Reconstruction(factors);
  }

  visitAll(): void {
    const { down, across } = this;
    for (let step = 0; step < down.lines.length; step++) {
      throwIfCancelled(this.monitor);
      const [row, first] = [down.lines[step], down.pixelAt[step] * across.pixels];
      for (let place = 0; place < across.lines.length; place++) {
        this.visit(first + across.pixelAt[place], row, across.lines[place]);
      }
    }
  }

  /** The data is still pooled exactly. W·H is taken where the data peaks, and where the strongest component does. */
  visitPeaks(): void {
    if (this.matrix) this.visitDataPeaks(this.matrix);
    const { down, across } = this;
    const { w, ht, rank } = this.fit;
    const [rows, columns] = [down.peaks(w, rank), across.peaks(ht, rank)];
    for (let y = 0, pixel = 0; y < down.pixels; y++) {
      throwIfCancelled(this.monitor);
      for (let x = 0; x < across.pixels; x++, pixel++) {
        let strongest = 0;
        for (let k = 0, highest = -1; k < rank; k++) {
          const term = w[rows[y * rank + k] * rank + k] * ht[columns[x * rank + k] * rank + k];
          if (term > highest) {
            strongest = k;
            highest = term;
          }
        }
        this.visit(pixel, rows[y * rank + strongest], columns[x * rank + strongest]);
      }
    }
  }

  private visitDataPeaks(matrix: Matrix): void {
    const { down, across, data } = this;
    const { values, columns } = matrix;
    const [peakRows, peakColumns] = [new Int32Array(data.length).fill(-1), new Int32Array(data.length)];
    for (const row of down.lines) {
      throwIfCancelled(this.monitor);
      const first = down.pixelOf[row] * across.pixels;
      const start = matrix.kind === 'dense' ? row * columns : matrix.rowStarts[row];
      const end = matrix.kind === 'dense' ? start + columns : matrix.rowStarts[row + 1];
      for (let index = start; index < end; index++) {
        const column = matrix.kind === 'dense' ? index - start : matrix.columnIndices[index];
        const x = across.pixelOf[column];
        if (x < 0 || !pool(data, first + x, values[index])) continue;
        peakRows[first + x] = row;
        peakColumns[first + x] = column;
      }
    }
    peakRows.forEach((row, pixel) => row >= 0 && this.visit(pixel, row, peakColumns[pixel]));
  }

  private visit(pixel: number, row: number, column: number): void {
    const { matrix } = this;
    const fitted = this.fit.at(row, column);
    pool(this.reconstruction, pixel, fitted);
    if (!matrix) return;
    const value = cellAt(matrix, row, column);
    pool(this.data, pixel, value);
    pool(this.residual, pixel, (value - fitted) * (this.weights ? Math.sqrt(cellAt(this.weights, row, column)) : 1));
  }
}
