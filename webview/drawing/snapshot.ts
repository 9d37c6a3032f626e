import { freshContext, shorten } from './canvas';
import { theme } from './theme';

const MARGIN = 12;

/** The canvases and captions inside an element, as they are laid out, on the theme's background. */
export function snapshot(element: HTMLElement): HTMLCanvasElement {
  const frame = element.getBoundingClientRect();
  const size = { width: Math.ceil(frame.width) + 2 * MARGIN, height: Math.ceil(frame.height) + 2 * MARGIN };
  const picture = document.createElement('canvas');
  const context = freshContext(picture, size);
  context.fillStyle = theme.value.background;
  context.fillRect(0, 0, size.width, size.height);
  context.translate(MARGIN - frame.left, MARGIN - frame.top);
  context.textBaseline = 'middle';

  for (const part of element.querySelectorAll<HTMLElement>('canvas, .caption')) {
    const { left, top, width, height } = part.getBoundingClientRect();
    if (width === 0 || height === 0) continue;
    if (part instanceof HTMLCanvasElement) {
      context.drawImage(part, left, top, width, height);
    } else {
      const { color, fontWeight, fontSize, fontFamily } = getComputedStyle(part);
      Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
      context.fillText(shorten(context, part.textContent ?? '', width + 2), left, top + height / 2);
    }
  }
  return picture;
}

export async function pngOf(picture: HTMLCanvasElement): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve));
  if (!blob) throw new Error('This figure is too large for one picture. Make the panel smaller and try again.');
  return new Uint8Array(await blob.arrayBuffer());
}
