// A picture is plain data. The panel shows it as SVG elements, a file gets it as SVG text, and a PNG is painted from it.

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  left: number;
  top: number;
}

/** The text colour of whatever holds the picture, so that one picture suits every theme. */
export const INK = 'currentColor';

export interface Paint {
  fill?: string;
  stroke?: string;
  strokeWidth?: number;
  dash?: number[];
  opacity?: number;
  /** No smoothing of the edges, for shapes that tile. */
  crisp?: boolean;
  /** Shown under the pointer. */
  tip?: string;
}

export interface TextStyle {
  /** In pixels. */
  size?: number;
  anchor?: 'start' | 'middle' | 'end';
  /** In degrees, clockwise. */
  angle?: number;
  bold?: boolean;
  muted?: boolean;
  fill?: string;
  tip?: string;
}

export type Shape =
  | ({ kind: 'path'; path: string } & Paint)
  /** `y` is the middle of the line. */
  | ({ kind: 'text'; text: string; x: number; y: number } & TextStyle)
  /** The pixels are row by row, as ImageData holds them. */
  | { kind: 'bitmap'; box: Box; across: number; pixels: Uint32Array }
  | { kind: 'group'; left: number; top: number; shapes: Shape[] };

export interface Picture extends Size {
  shapes: Shape[];
  /** What a screen reader gets in its place. */
  description: string;
}

export const TEXT_SIZE = 11;
export const MUTED = 0.75;
export const AXIS_LINE: Paint = { stroke: INK, opacity: 0.45, crisp: true };
export const GRID_LINE: Paint = { stroke: INK, opacity: 0.12, crisp: true };

export const rounded = (length: number): number => Math.round(100 * length) / 100;
export const point = (x: number, y: number): string => `${rounded(x)} ${rounded(y)}`;

export function path(outline: string, paint: Paint): Shape {
  return { kind: 'path', path: outline, ...paint };
}

export function rectangle({ left, top, width, height }: Box, paint: Paint): Shape {
  return path(`M${point(left, top)}h${rounded(width)}v${rounded(height)}h${rounded(-width)}z`, paint);
}

export function line(x1: number, y1: number, x2: number, y2: number, paint: Paint): Shape {
  return path(`M${point(x1, y1)}L${point(x2, y2)}`, paint);
}

export function circleOutline(x: number, y: number, radius: number): string {
  const arc = (across: number): string => `a${point(radius, radius)} 0 1 0 ${point(across, 0)}`;
  return `M${point(x - radius, y)}${arc(2 * radius)}${arc(-2 * radius)}z`;
}

export function text(content: string, x: number, y: number, style: TextStyle = {}): Shape {
  return { kind: 'text', text: content, x, y, ...style };
}

export function moved(left: number, top: number, shapes: Shape[]): Shape {
  return { kind: 'group', left, top, shapes };
}
