import { AXES, type Axis } from '../../src/core/axis';
import { shorten } from '../drawing/canvas';
import type { Theme } from '../drawing/theme';
import { COLOUR_BAR, labelledPositions, TEXT_HEIGHT, STRIP } from './layout';
import { paint } from './paint';
import type { Scene } from './scene';
import { drawTracks } from './tracks';
import type { Box } from './types';
import { spanOf, type Viewport } from './viewport';

export const labelFont = ({ fontFamily }: Theme, weight = ''): string => `${weight} 11px ${fontFamily}`;

/** Where some positions are on screen. */
export function boxOf(plot: Box, viewport: Viewport, { rows, columns }: Viewport): Box {
  const [across, down] = [plot.width / spanOf(viewport.columns), plot.height / spanOf(viewport.rows)];
  return {
    left: plot.left + (columns[0] - viewport.columns[0]) * across,
    top: plot.top + (rows[0] - viewport.rows[0]) * down,
    width: spanOf(columns) * across,
    height: spanOf(rows) * down,
  };
}

export function drawHeatmap(scene: Scene): void {
  const { context, plot, raster, viewport, scale } = scene;
  if (raster) {
    context.save();
    context.beginPath();
    context.rect(plot.left, plot.top, plot.width, plot.height);
    context.clip();
    // A raster from the worker lags behind a zoom, and is stretched to fit meanwhile.
    paint(context, boxOf(plot, viewport, raster.viewport), raster, scale);
    context.restore();
  }
  context.textBaseline = 'middle';
  for (const axis of AXES) {
    context.font = labelFont(scene.theme);
    drawTracks(scene, axis);
    drawStrip(scene, axis);
    drawLabels(scene, axis);
    drawOutline(scene, axis);
  }
  drawColourBar(scene);
}

const pixelsOf = ({ plot }: Scene, axis: Axis): number => (axis === 'rows' ? plot.height : plot.width);

/** The distance along the plot to a position. */
function offsetOf(scene: Scene, axis: Axis, position: number): number {
  const range = scene.viewport[axis];
  return ((position - range[0]) * pixelsOf(scene, axis)) / spanOf(range);
}

function drawStrip(scene: Scene, axis: Axis): void {
  const { context, plot, viewport, theme } = scene;
  const { colour, found = [] } = scene.dimensions[axis];
  const [start, end] = viewport[axis];
  const mark = (fill: string, position: number, count: number, depth: number): void => {
    const from = Math.round(offsetOf(scene, axis, position));
    const size = Math.max(1, Math.round(offsetOf(scene, axis, Math.min(end, position + count))) - from);
    context.fillStyle = fill;
    if (axis === 'rows') context.fillRect(plot.left - 2 - depth, plot.top + from, depth, size);
    else context.fillRect(plot.left + from, plot.top + plot.height + 2, size, depth);
  };
  const step = Math.ceil((end - start) / pixelsOf(scene, axis));
  for (let position = start; colour && position < end; position += step) {
    const fill = colour(position);
    if (fill) mark(fill, position, step, 4);
  }
  let next = start;
  for (const position of found) {
    if (position < next || position >= end) continue;
    mark(theme.found, position, step, 7);
    next = position + step;
  }
}

function drawLabels(scene: Scene, axis: Axis): void {
  const { context, plot, theme, upright } = scene;
  const { label, outlined, found = [] } = scene.dimensions[axis];
  const [start, end] = scene.viewport[axis];
  const flat = axis === 'columns' && !upright;
  const pixels = pixelsOf(scene, axis);
  const length = axis === 'rows' ? scene.rowLabel : scene.columnLabel;
  const room = flat ? length + 4 : TEXT_HEIGHT - 2;
  // Labels that skip positions are mere landmarks, and need not stand so close.
  const spacing = room * (end - start) <= pixels ? room : room + 8;

  const landmarks = labelledPositions(scene.dimensions[axis], [start, end], pixels, spacing);
  const inSight = (position: number): boolean => position >= start && position < end;
  const matches = new Set(found.filter(inSight).slice(0, 500));
  const taken: number[] = [];
  for (const position of [outlined ?? -1, ...matches, ...landmarks]) {
    const margin = flat ? length / 2 - 2 : 3;
    const offset = Math.max(
      flat ? length / 2 - plot.left : margin,
      Math.min(offsetOf(scene, axis, position + 0.5), pixels - margin),
    );
    if (!inSight(position) || taken.some((other) => Math.abs(other - offset) < room - 0.5)) continue;
    taken.push(offset);
    const isMatch = matches.has(position);
    context.font = labelFont(theme, position === outlined ? 'bold' : '');
    context.fillStyle = isMatch ? theme.found : position === outlined ? theme.foreground : theme.muted;
    context.textAlign = flat ? 'center' : 'right';
    context.save();
    if (axis === 'rows') context.translate(plot.left - STRIP, plot.top + offset);
    else context.translate(plot.left + offset, plot.top + plot.height + STRIP + (flat ? TEXT_HEIGHT / 2 - 1 : 0));
    if (axis === 'columns' && upright) context.rotate(-Math.PI / 2);
    // Bold text is a little wider, and is squeezed into the same room.
    context.fillText(shorten(context, label(position), position === outlined ? 1.2 * length : length), 0, 0, length);
    context.restore();
  }
}

function drawOutline({ context, plot, viewport, dimensions, theme }: Scene, axis: Axis): void {
  const { outlined = -1, colour } = dimensions[axis];
  if (outlined < viewport[axis][0] || outlined >= viewport[axis][1]) return;
  const { left, top, width, height } = boxOf(plot, viewport, { ...viewport, [axis]: [outlined, outlined + 1] });
  const strokes = [[theme.background, 4], [colour?.(outlined) ?? theme.foreground, 2]] as const; // prettier-ignore
  for (const [strokeStyle, lineWidth] of strokes) {
    // Around the cells, not over them, since they may be only a few pixels wide.
    Object.assign(context, { strokeStyle, lineWidth }).strokeRect(left - 1, top - 1, width + 2, height + 2);
  }
}

function drawColourBar({ context, plot, theme, scale, height }: Scene): void {
  context.font = labelFont(theme);
  const caption = scale.caption ? context.measureText(scale.caption).width + 8 : 0;
  const right = plot.left + plot.width - caption;
  const width = Math.min(150, right);
  const bar = { left: Math.min(plot.left, right - width), top: height - COLOUR_BAR + 7, width, height: 7 };
  const values = scale.colours.map((_, step) => step);
  paint(context, bar, { values, width: values.length, height: 1 }, { colours: scale.colours, step: (step) => step });
  context.fillStyle = theme.muted;
  (['left', 'center', 'right'] as const).forEach((align, index) => {
    context.textAlign = align;
    context.fillText(scale.ticks[index], bar.left + (index * bar.width) / 2, bar.top + 16);
  });
  context.textAlign = 'left';

  context.fillText(scale.caption, bar.left + bar.width + 8, bar.top + 4);
}
