import type { ChartConfiguration, Scale } from 'chart.js';
import { lineChart, type AxisOptions, type Point } from '../drawing/line-chart';
import { faint } from '../../src/figures/palette';
import { formatNumber } from '../model/format';
import { nameAt, type Factor } from '../../src/figures/factor';
import { dateTicks } from '../../src/figures/date-ticks';
import { axisOf } from '../../src/figures/drawing-style';

const MOST_STRETCHES = 600;

/** The indices to draw: of a long profile, each stretch's lowest and highest, so that no peak is lost. */
function extremes(values: Float64Array): number[] {
  const step = Math.ceil(values.length / MOST_STRETCHES);
  const kept = new Set<number>();
  for (let first = 0; first < values.length; first += step) {
    let [low, high] = [first, first];
    for (let index = first; index < Math.min(values.length, first + step); index++) {
      if (values[index] < values[low]) low = index;
      if (values[index] > values[high]) high = index;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept];
}

function dateAxis(): AxisOptions {
  let texts = new Map<number, string>();
  return {
    afterBuildTicks: (scale: Scale) => {
      texts = dateTicks(scale.min, scale.max, Math.max(2, scale.chart.width / 90));
      scale.ticks = [...texts.keys()].map((value) => ({ value }));
    },
    ticks: { callback: (value) => texts.get(Number(value)) },
  };
}

export function curveChart(
  factor: Factor,
  values: Float64Array,
  colour: string,
  compact: boolean,
): ChartConfiguration<'line'> {
  const axis = axisOf(factor);
  const indices = extremes(values);
  const points: Point[] = indices.map((index) => ({ x: axis?.positions[index] ?? index + 1, y: values[index] }));
  const descends = points[0].x > points[points.length - 1].x;
  const x = axis?.kind === 'date' ? dateAxis() : {};
  return lineChart({
    lines: [
      {
        label: 'Weight',
        colour,
        points,
        fill: true,
        backgroundColor: faint(colour),
        borderWidth: points.length > 300 ? 1 : 1.75,
      },
    ],
    xTitle: compact ? '' : (axis?.unit ?? factor.noun),
    wholeX: !axis,
    x: { ...x, reverse: descends } as AxisOptions,
    y: { beginAtZero: true, display: !compact },
    describeX: (at) => {
      const index = indices[points.findIndex((point) => point.x === at)];
      return index === undefined ? formatNumber(at) : nameAt(factor, index);
    },
  });
}
