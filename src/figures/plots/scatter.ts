import { extentOf } from '../axes';
import { colourOfPixel, type ColourScale } from '../colour-scale';
import type { Coordinates } from '../coordinates';
import { cached } from '../factor';
import { circleOutline, path, type Box, type Shape } from '../shapes';

/** More samples than this are pooled into a bitmap. */
const MOST_DOTS = 3000;
/** Dots share a path, and so a colour, in steps of this many places on the colour bar. */
const STEPS_PER_SHADE = 8;
/** The least side of a bitmap's cell. */
const CELL = 1.5;

const extentsOf = cached(({ x, y }: Coordinates) => [extentOf(x), extentOf(y)]);

/** Calls `visit` with each known sample's place in the box. Both axes have one scale, and y runs upwards. */
function forEachPlace(coordinates: Coordinates, box: Box, visit: (sample: number, x: number, y: number) => void): void {
  const { x, y } = coordinates;
  const [[left, right], [bottom, top]] = extentsOf(coordinates);
  const zoom = Math.min((box.width - 8) / (right - left), (box.height - 8) / (top - bottom));
  const times = Number.isFinite(zoom) ? zoom : 0;
  const [middleX, middleY] = [box.left + box.width / 2, box.top + box.height / 2];
  for (let sample = 0; sample < x.length; sample++) {
    const across = x[sample];
    const up = y[sample];
    if (across === null || up === null) continue;
    visit(sample, middleX + times * (across - (left + right) / 2), middleY - times * (up - (bottom + top) / 2));
  }
}

/** Dots, with the highest values on top; or, of many samples, the mean in each small cell. */
export function scatter(coordinates: Coordinates, values: Float64Array, scale: ColourScale, box: Box): Shape[] {
  if (values.length > MOST_DOTS) return [pooled(coordinates, values, scale, box)];
  const radius = Math.max(1, Math.min(5, 0.3 * Math.sqrt((box.width * box.height) / values.length)));
  const shades = new Array<string>(scale.colours.length / STEPS_PER_SHADE + 1).fill('');
  forEachPlace(coordinates, box, (sample, x, y) => {
    shades[Math.round(scale.step(values[sample]) / STEPS_PER_SHADE)] += circleOutline(x, y, radius);
  });
  const colourOf = (shade: number): string =>
    colourOfPixel(scale.colours[Math.min(shade * STEPS_PER_SHADE, scale.colours.length - 1)]);
  return shades.flatMap((dots, shade) => (dots ? path(dots, { fill: colourOf(shade) }) : []));
}

function pooled(coordinates: Coordinates, values: Float64Array, { colours, step }: ColourScale, box: Box): Shape {
  const side = Math.max(CELL, Math.sqrt((box.width * box.height) / values.length));
  const [across, down] = [box.width, box.height].map((length) => Math.max(1, Math.ceil(length / side)));
  const [sums, counts] = [new Float64Array(across * down), new Int32Array(across * down)];
  forEachPlace(coordinates, { ...box, left: 0, top: 0 }, (sample, x, y) => {
    const cell = Math.floor((y * down) / box.height) * across + Math.floor((x * across) / box.width);
    sums[cell] += values[sample];
    counts[cell]++;
  });
  const pixels = new Uint32Array(sums.length).map(
    (_, cell) => counts[cell] && colours[step(sums[cell] / counts[cell])],
  );
  return { kind: 'bitmap', box, across, pixels };
}
