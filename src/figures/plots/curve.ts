import { extentOf, linearScale, positionAxis, roundTicks, valueAxis } from '../axes';
import { dateTicks } from '../date-ticks';
import { axisOf } from '../drawing-style';
import { cached, nameAt, profileOf, type Factor } from '../factor';
import { formatNumber } from '../numbers';
import { circleOutline, path, point, rectangle, text, type Shape } from '../shapes';
import { boundsOf, TICKS_WIDTH, type Plot, type PlotRequest } from './plot';

/** A step more than this many times the usual one is a gap, and the curve is left open there. */
const GAP = 4;
const PIXELS_PER_TIP = 8;

/** The stretches between gaps, as [first, end). */
const stretchesOf = cached((factor: Factor): [number, number][] => {
  const { kind, positions = [] } = axisOf(factor) ?? {};
  const steps = Float64Array.from(positions.slice(1), (position, at) => Math.abs(position - positions[at]));
  const sorted = steps.filter((step) => step > 0).sort();
  const median = sorted[sorted.length >> 1];
  // An axis of numbers may widen steadily, as sizes of grains do, so its usual step is taken nearby.
  const usual = (at: number): number =>
    kind === 'date' ? median : Math.max(median, Math.min(steps[at - 1] ?? Infinity, steps[at + 1] ?? Infinity));
  const starts = [0, ...[...steps.keys()].filter((at) => steps[at] > GAP * usual(at)).map((at) => at + 1)];
  return starts.map((first, at) => [first, starts[at + 1] ?? factor.length]);
});

/** Within each `span` of the picture, the positions of the lowest and the highest value, so that no peak is lost. */
function extremes(values: Float64Array, xs: Float64Array, [first, end]: number[], span: number): number[][] {
  const kept: number[][] = [];
  for (let at = first; at < end;) {
    let [low, high] = [at, at];
    for (const start = xs[at]; at < end && Math.abs(xs[at] - start) < span; at++) {
      if (values[at] < values[low]) low = at;
      if (values[at] > values[high]) high = at;
    }
    kept.push([low, high]);
  }
  return kept;
}

/** A component over numbers, dates or mere positions, with its interval as a band. `gain` multiplies the values. */
export function curvePlot(request: PlotRequest, gain: (component: number) => number = () => 1): Plot {
  const { run, factor, width } = request;
  const axis = axisOf(factor);
  const positions = axis?.positions ?? Array.from({ length: factor.length }, (_, at) => at + 1);
  const [start, end] = [positions[0], positions[factor.length - 1]];
  const right = width - 14;
  const x = linearScale([start, end], [TICKS_WIDTH, right]);
  const xs = Float64Array.from(positions, x);
  const [min, max] = extentOf([start, end]);
  const ticks =
    axis?.kind === 'date' ? dateTicks(min, max, width / 75) : roundTicks(min, max, width / 55, axis ? 0 : 1);
  const title = axis ? axis.unit : run.settings.recipe === 'spectra' && factor.axis !== run.samples ? 'Band' : factor.noun;

  return {
    foot: {
      height: title ? 32 : 18,
      shapes: [
        ...positionAxis(ticks, x),
        text(title, (TICKS_WIDTH + right) / 2, 25, { anchor: 'middle', muted: true }),
      ],
    },
    draw: ({ index, colour }, height) => {
      const times = gain(index);
      const [values, bounds] = [profileOf(factor, index).map((value) => value * times), boundsOf(request, index)];
      const [low, high] = extentOf([0, ...extentOf(values), ...extentOf(bounds?.upper ?? [])]);
      const y = linearScale([low, high], [height, 6]);
      const trace = (of: Float64Array, stretch: number[]): string[] =>
        extremes(of, xs, stretch, 1)
          .flatMap(([a, b]) => (a === b ? [a] : [Math.min(a, b), Math.max(a, b)]))
          .map((at) => point(xs[at], y(of[at])));

      let [lines, areas, dots] = ['', '', ''];
      for (const stretch of stretchesOf(factor)) {
        const [first, last] = [stretch[0], stretch[1] - 1];
        const points = trace(values, stretch);
        if (points.length === 1) dots += circleOutline(xs[first], y(values[first]), 1.25);
        lines += `M${points.join('L')}`;
        const around = bounds
          ? [...trace(bounds.upper, stretch), ...trace(bounds.lower, stretch).reverse()]
          : [point(xs[first], y(0)), ...points, point(xs[last], y(0))];
        areas += `M${around.join('L')}z`;
      }
      const tips = extremes(values, xs, [0, factor.length], PIXELS_PER_TIP).map(([, at]): Shape => {
        const box = { left: xs[at] - PIXELS_PER_TIP, top: 0, width: 2 * PIXELS_PER_TIP, height };
        return rectangle(box, { tip: `${nameAt(factor, at)}: ${formatNumber(values[at], 4)}` });
      });
      const box = { left: TICKS_WIDTH, top: 0, width: right - TICKS_WIDTH, height };
      return [
        ...valueAxis(box, roundTicks(low, high, Math.max(3, height / 36)), y),
        path(areas, { fill: colour, opacity: bounds ? 0.35 : 0.16 }),
        path(lines, { stroke: colour, strokeWidth: factor.length > width / 1.5 ? 1 : 1.6 }),
        path(dots, { fill: colour }),
        ...tips,
      ];
    },
  };
}
