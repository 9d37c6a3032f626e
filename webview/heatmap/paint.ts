import type { ColourScale } from '../../src/figures/colour-scale';
import type { Box, Raster } from './types';

/** A half-transparent gray, which no colour map holds. */
const MISSING = 0x55808080;

const scratch = document.createElement('canvas');

/** Fills a box with values, as blocks with sharp edges. */
export function paint(
  context: CanvasRenderingContext2D,
  box: Box,
  { values, width, height }: Omit<Raster, 'viewport'>,
  { colours, step }: Pick<ColourScale, 'colours' | 'step'>,
): void {
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let index = 0; index < pixels.length; index++) {
    pixels[index] = Number.isNaN(values[index]) ? MISSING : colours[step(values[index])];
  }
  paintImage(context, box, image);
}

export function paintImage(context: CanvasRenderingContext2D, box: Box, image: ImageData): void {
  Object.assign(scratch, { width: image.width, height: image.height });
  scratch.getContext('2d')?.putImageData(image, 0, 0);
  context.imageSmoothingEnabled = false;
  context.drawImage(scratch, box.left, box.top, box.width, box.height);
}
