import { pngAddress } from './png';
import { INK, MUTED, point, rounded, TEXT_SIZE, type Picture, type Shape } from './shapes';

export type Attributes = Record<string, string | number | undefined>;

/** The attributes of a shape's element, which is named after its kind. */
export function attributesOf(shape: Shape): Attributes {
  switch (shape.kind) {
    case 'group':
      return { transform: `translate(${point(shape.left, shape.top)})` };
    case 'bitmap': {
      const { left, top, width, height } = shape.box;
      return { x: rounded(left), y: rounded(top), width: rounded(width), height: rounded(height) };
    }
    case 'path':
      return {
        d: shape.path,
        fill: shape.fill ?? 'none',
        stroke: shape.stroke,
        'stroke-width': shape.strokeWidth,
        'stroke-dasharray': shape.dash?.join(' ') || undefined,
        'stroke-linejoin': shape.stroke && 'round',
        opacity: shape.opacity,
        // A path without paint is there for its tip.
        'pointer-events': shape.fill || shape.stroke ? undefined : 'all',
        'shape-rendering': shape.crisp ? 'crispEdges' : undefined,
      };
    case 'text':
      return {
        x: rounded(shape.x),
        // Drawing programs do not all know dominant-baseline.
        y: rounded(shape.y + 0.35 * (shape.size ?? TEXT_SIZE)),
        transform: shape.angle ? `rotate(${rounded(shape.angle)} ${point(shape.x, shape.y)})` : undefined,
        fill: shape.fill ?? INK,
        opacity: shape.muted ? MUTED : undefined,
        'font-size': shape.size ?? TEXT_SIZE,
        'font-weight': shape.bold ? 600 : undefined,
        'text-anchor': shape.anchor,
      };
  }
}

/** Safe as content and in a quoted attribute, of XML and of HTML. What XML cannot hold at all becomes U+FFFD. */
export function escaped(content: string): string {
  return content
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`)
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

function element(name: string, attributes: Attributes, content = ''): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${given.map(([key, value]) => ` ${key}="${escaped(String(value))}"`).join('')}>${content}</${name}>`;
}

function markupOf(shape: Shape): string {
  const attributes = attributesOf(shape);
  if (shape.kind === 'group') return element('g', attributes, shape.shapes.map(markupOf).join(''));
  if (shape.kind === 'bitmap') {
    const href = pngAddress(shape.pixels, shape.across);
    return element('image', { ...attributes, preserveAspectRatio: 'none', 'image-rendering': 'pixelated', href });
  }
  const tip = shape.tip ? element('title', {}, escaped(shape.tip)) : '';
  return element(shape.kind, attributes, tip + (shape.kind === 'text' ? escaped(shape.text) : ''));
}

/** A file by itself, or a part of a page. Its ink is black unless the page says otherwise. */
export function svgText({ width, height, shapes, description }: Picture): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: rounded(width),
    height: rounded(height),
    viewBox: `0 0 ${point(width, height)}`,
    'font-family': 'Helvetica, Arial, sans-serif',
    role: 'img',
    'aria-label': description,
  };
  return element('svg', attributes, shapes.map(markupOf).join('\n'));
}
