import type { JSX } from 'preact';
import { AXES } from '../../src/core/axis';
import { formatCount, formatNumber } from '../model/format';
import { boxOf } from './draw';
import { mapAxes } from './navigation';
import type { Box, Cell, Dimensions, Raster } from './types';
import { cellsOfPixel, pixelOfCell, spanOf, type Viewport } from './viewport';

/** Finds the largest of some cells, where the cells themselves are at hand. */
export type PeakFinder = (cells: Viewport) => { cell: Cell; value: number };

interface Props {
  cursor: Cell;
  raster: Raster;
  viewport: Viewport;
  dimensions: Dimensions;
  plot: Box;
  findPeak?: PeakFinder;
}

/** Frames the pixel under the cursor, and says what it stands for. */
export function Readout({ cursor, raster, viewport, dimensions, plot, findPeak }: Props): JSX.Element | null {
  const isOutside = ({ rows, columns }: Viewport): boolean =>
    cursor.rows < rows[0] || cursor.rows >= rows[1] || cursor.columns < columns[0] || cursor.columns >= columns[1];
  if (isOutside(viewport) || isOutside(raster.viewport)) return null;

  const pixels = { rows: raster.height, columns: raster.width };
  const pixel = mapAxes((axis) => pixelOfCell(raster.viewport[axis], pixels[axis], cursor[axis]));
  const cells = mapAxes((axis) => cellsOfPixel(raster.viewport[axis], pixels[axis], pixel[axis]));
  const peak = findPeak?.(cells);
  const names = AXES.map((axis) => {
    const [first, end] = cells[axis];
    const { name } = dimensions[axis];
    return peak || end - first === 1 ? name(peak?.cell[axis] ?? first) : `${name(first)} … ${name(end - 1)}`;
  });
  const annotations = AXES.flatMap((axis) => {
    const position = peak?.cell[axis] ?? (spanOf(cells[axis]) === 1 ? cells[axis][0] : undefined);
    const { tracks = [] } = dimensions[axis];
    return position === undefined ? [] : tracks.map(({ name, value }) => `${name}: ${value(position)}`);
  });
  const value = peak?.value ?? raster.values[pixel.rows * raster.width + pixel.columns];
  const count = spanOf(cells.rows) * spanOf(cells.columns);

  const frame = boxOf({ ...plot, left: 0, top: 0 }, viewport, cells);
  const [x, y] = [frame.left + frame.width / 2, frame.top + frame.height / 2];
  const corner = {
    ...(x < plot.width / 2 ? { left: x + 12 } : { right: plot.width - x + 12 }),
    ...(y < plot.height / 2 ? { top: y + 12 } : { bottom: plot.height - y + 12 }),
  };
  return (
    <>
      <div class="cursor" style={{ ...frame }} />
      <div class="tooltip" role="tooltip" style={corner}>
        <div>{names[0]}</div>
        <div>{names[1]}</div>
        {annotations.map((annotation) => (
          <div class="muted">{annotation}</div>
        ))}
        <b>{formatNumber(value, 4)}</b>
        {count > 1 && <span class="muted"> largest of {formatCount(count)}</span>}
      </div>
    </>
  );
}
