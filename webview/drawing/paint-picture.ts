import { INK, MUTED, TEXT_SIZE, type Picture, type Shape } from '../../src/figures/shapes';
import { paintImage } from '../heatmap/paint';
import { theme } from './theme';

/** Pixels of the PNG for each pixel of the picture, and the longest side that every browser's canvas can have. */
const SHARPNESS = 3;
const LONGEST_SIDE = 16_000;

export function imageDataOf({ pixels, across }: Shape & { kind: 'bitmap' }): ImageData {
  return new ImageData(new Uint8ClampedArray(pixels.slice().buffer), across);
}

/** On the theme's background. */
export function paintPicture({ width, height, shapes }: Picture): HTMLCanvasElement {
  const zoom = Math.min(SHARPNESS, LONGEST_SIDE / Math.max(width, height));
  const canvas = Object.assign(document.createElement('canvas'), { width: zoom * width, height: zoom * height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.fillStyle = theme.value.background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(zoom, zoom);
  for (const shape of shapes) paintShape(context, shape);
  return canvas;
}

function paintShape(context: CanvasRenderingContext2D, shape: Shape): void {
  const { foreground, fontFamily } = theme.value;
  const colour = (paint = INK): string => (paint === INK ? foreground : paint);
  context.save();
  if (shape.kind === 'bitmap') paintImage(context, shape.box, imageDataOf(shape));
  if (shape.kind === 'group') {
    context.translate(shape.left, shape.top);
    for (const part of shape.shapes) paintShape(context, part);
  }
  if (shape.kind === 'path') {
    const { fill, stroke, strokeWidth: lineWidth = 1, opacity: globalAlpha = 1, dash = [] } = shape;
    Object.assign(context, {
      fillStyle: colour(fill),
      strokeStyle: colour(stroke),
      lineJoin: 'round',
      lineWidth,
      globalAlpha,
    });
    context.setLineDash(dash);
    if (fill) context.fill(new Path2D(shape.path));
    if (stroke) context.stroke(new Path2D(shape.path));
  }
  if (shape.kind === 'text') {
    const { size = TEXT_SIZE, anchor = 'start', angle = 0 } = shape;
    context.font = `${shape.bold ? 600 : 400} ${size}px ${fontFamily}`;
    context.textAlign = anchor === 'middle' ? 'center' : anchor;
    Object.assign(context, {
      fillStyle: colour(shape.fill),
      globalAlpha: shape.muted ? MUTED : 1,
      textBaseline: 'middle',
    });
    context.translate(shape.x, shape.y);
    context.rotate((angle * Math.PI) / 180);
    context.fillText(shape.text, 0, 0);
  }
  context.restore();
}
