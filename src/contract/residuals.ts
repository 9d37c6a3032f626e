// What the Fit view asks of the worker, and gets.

/** From the first up to, but not including, the second. */
export type Range = [number, number];

export interface TileRequest {
  rows: Range;
  columns: Range;
  /** In pixels. */
  height: number;
  width: number;
  /** The matrix's row shown at each position, if not in file order. `rows` then counts positions. */
  rowOrder?: ArrayLike<number>;
  columnOrder?: ArrayLike<number>;
}

/** Row by row. A pixel has the value of largest magnitude among its cells, or NaN if all are missing. */
export interface Tile {
  /** The pixels asked for, or the cells if there are fewer. */
  height: number;
  width: number;
  /** As prepared for the fit. Null when the run's own data is not loaded. */
  data: Float64Array | null;
  reconstruction: Float64Array;
  /** Data minus reconstruction. */
  residual: Float64Array | null;
  /** Too many cells to reconstruct each: only every pixel's likely peaks were. Zooming in makes it exact. */
  approximate: boolean;
  /** The residual is in uncertainties: (V − WH)/U. */
  scaled: boolean;
}

export interface LineFit {
  index: number;
  /** Its share of the whole squared residual. */
  share: number;
  /** Its residual's norm over its own norm; null if it is all zeros. */
  relativeError: number | null;
}

export interface WorstFitted {
  rows: LineFit[];
  columns: LineFit[];
}
