// Chart.js draws only on a canvas. This reads the places that it has worked out, and gives the same chart as a picture.
import type { BarElement, BarProps, Chart, ChartMeta, LineElement, PointElement, Scale } from 'chart.js';
import {
  AXIS_LINE,
  circleOutline,
  GRID_LINE,
  line,
  path,
  point,
  rectangle,
  text,
  type Picture,
  type Shape,
} from '../../src/figures/shapes';
import { widthOf } from '../../src/figures/labels';

export function chartPicture(chart: Chart, description: string): Picture {
  const scales = Object.values(chart.scales).filter(({ options }) => options.display);
  const series = chart
    .getSortedVisibleDatasetMetas()
    .flatMap((meta) => (meta.type === 'bar' ? barsOf(meta) : curveOf(meta)));
  const shapes = [...scales.flatMap((scale) => axisOf(chart, scale)), ...series, ...legendOf(chart)];
  return { width: chart.width, height: chart.height, description, shapes };
}

function axisOf({ chartArea: { left, right, top, bottom } }: Chart, scale: Scale): Shape[] {
  const { grid, title } = scale.options as { grid?: { display: boolean }; title?: { display: boolean; text: string } };
  const level = scale.isHorizontal();
  const ticks = scale.ticks.flatMap(({ label }, index) => {
    const [at, words] = [scale.getPixelForTick(index), String(label ?? '')];
    const rule = level ? line(at, top, at, bottom, GRID_LINE) : line(left, at, right, at, GRID_LINE);
    const name = level
      ? text(words, at, bottom + 14, { anchor: 'middle', muted: true })
      : text(words, left - 8, at, { anchor: 'end', muted: true });
    return grid?.display ? [rule, name] : [name];
  });
  const [x, y, angle] = level ? [(left + right) / 2, scale.bottom - 7, 0] : [scale.left + 7, (top + bottom) / 2, -90];
  return [
    ...ticks,
    ...(level ? [line(left, bottom, right, bottom, AXIS_LINE)] : []),
    ...(title?.display ? [text(title.text, x, y, { anchor: 'middle', muted: true, angle })] : []),
  ];
}

function barsOf({ data }: ChartMeta): Shape[] {
  return (data as BarElement[]).map((bar) => {
    const { x, y, base, width, height, horizontal } = bar as BarElement & Omit<BarProps, 'x' | 'y'>;
    const box = horizontal
      ? { left: base, top: y - height / 2, width: x - base, height }
      : { left: x - width / 2, top: y, width, height: base - y };
    return rectangle(box, { fill: String(bar.options.backgroundColor) });
  });
}

function curveOf({ data, dataset }: ChartMeta): Shape[] {
  const points = (data as PointElement[]).filter(({ skip }) => !skip);
  const { borderColor, borderWidth, borderDash } = (dataset as LineElement).options;
  const outline = points.map(({ x, y }, at) => `${at ? 'L' : 'M'}${point(x, y)}`).join('');
  return [
    path(outline, { stroke: String(borderColor), strokeWidth: borderWidth, dash: borderDash }),
    ...points.flatMap(({ x, y, options: { radius, backgroundColor, borderColor: ring, borderWidth: strokeWidth } }) =>
      radius > 0
        ? path(circleOutline(x, y, radius), {
            fill: String(backgroundColor),
            stroke: strokeWidth ? String(ring) : undefined,
            strokeWidth,
          })
        : [],
    ),
  ];
}

/** From the right, in rows. */
function legendOf({ legend, chartArea }: Chart): Shape[] {
  let [right, y] = [chartArea.right, 12];
  return (legend?.options.display ? (legend.legendItems ?? []) : []).toReversed().flatMap((item) => {
    const width = 20 + widthOf(item.text);
    if (right - width < 0) [right, y] = [chartArea.right, y + 16];
    const left = right - width;
    right = left - 10;
    const stroke = { stroke: String(item.strokeStyle), strokeWidth: 2, dash: item.lineDash };
    return item.hidden ? [] : [line(left, y, left + 15, y, stroke), text(item.text, left + 20, y, { muted: true })];
  });
}
