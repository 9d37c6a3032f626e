import type { ChartConfiguration, ChartDataset, ChartOptions, Scale } from 'chart.js';
import { formatNumber, roundUp } from '../model/format';

export interface Point {
  x: number;
  y: number;
}

export interface Line extends Partial<Omit<ChartDataset<'line'>, 'data'>> {
  label: string;
  colour: string;
  points: Point[];
}

export type AxisOptions = NonNullable<NonNullable<ChartOptions<'line'>['scales']>[string]>;

export interface LineChart {
  lines: Line[];
  xTitle: string;
  /** Merged over a linear axis. */
  x?: AxisOptions;
  y?: AxisOptions;
  /** Use a logarithmic y axis if the values span more than a decade or two. */
  wideRange?: boolean;
  /** The x axis counts something. */
  wholeX?: boolean;
  describeX?: (x: number) => string;
  onPick?: (x: number) => void;
}

/** As many digits as it takes to tell the ticks apart. */
export function numberTick(value: string | number, _: number, ticks: { value: number }[]): string {
  const differ = (digits: number): boolean =>
    ticks.every((tick, i) => i === 0 || formatNumber(tick.value, digits) !== formatNumber(ticks[i - 1].value, digits));
  return formatNumber(Number(value), [4, 6, 9].find(differ) ?? 12);
}

export function lineChart({
  lines,
  xTitle,
  x,
  y,
  wideRange,
  wholeX,
  describeX,
  onPick,
}: LineChart): ChartConfiguration<'line'> {
  const logarithmic = wideRange && spansDecades(lines);
  const datasets = lines.map(({ colour, points, ...rest }) => ({
    data: logarithmic ? points.filter((point) => point.y > 0) : points,
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 1.75,
    pointRadius: points.length === 1 ? 3 : 0,
    ...rest,
  }));
  const xAxis = {
    type: 'linear',
    bounds: 'data',
    afterBuildTicks: (axis: Scale) => roundTicks(axis, wholeX),
    title: { display: !!xTitle, text: xTitle, padding: 0 },
    grid: { display: false },
    ...x,
    ticks: { maxRotation: 0, autoSkipPadding: 8, callback: numberTick, ...x?.ticks },
  };
  const yAxis = {
    ...(logarithmic ? { type: 'logarithmic', afterBuildTicks: keepDecades } : { type: 'linear' }),
    border: { display: false },
    ...y,
    ticks: { maxTicksLimit: 6, callback: numberTick, ...y?.ticks },
  };
  return {
    type: 'line',
    data: { datasets },
    options: {
      parsing: false,
      interaction: { mode: 'nearest', axis: onPick ? 'x' : 'xy', intersect: false },
      scales: { x: xAxis as AxisOptions, y: yAxis as AxisOptions },
      onClick: (_, [hit]) => hit && onPick?.(datasets[hit.datasetIndex].data[hit.index].x),
      plugins: {
        legend: { display: lines.length > 1, align: 'end', labels: { boxWidth: 14, boxHeight: 1 } },
        tooltip: {
          displayColors: lines.length > 1,
          callbacks: {
            title: ([{ parsed }]) => describeX?.(Number(parsed.x)) ?? `${xTitle} ${formatNumber(Number(parsed.x), 4)}`,
            label: ({ dataset, parsed }) => `${dataset.label}: ${formatNumber(Number(parsed.y), 5)}`,
          },
        },
      },
    },
  };
}

function spansDecades(lines: Line[]): boolean {
  const values = lines.flatMap(({ points }) => points.map(({ y }) => y)).filter((value) => value > 0);
  return Math.max(...values) > 30 * Math.min(...values);
}

function keepDecades(axis: Scale): void {
  const [low, high] = [Math.ceil(Math.log10(axis.min)), Math.floor(Math.log10(axis.max))];
  const step = Math.ceil((high - low + 1) / 6);
  axis.ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => ({
    value: 10 ** (low + i * step),
  }));
}

/** Chart.js counts its ticks from the first value when the axis ends at the data. */
function roundTicks(axis: Scale, whole = false): void {
  const { min, max } = axis;
  const room = 24 + 6 * formatNumber(max).length;
  const step = roundUp(Math.max(whole ? 1 : 0, ((max - min) * room) / Math.max(room, axis.chart.width - 50)));
  if (!(step > 0)) return;
  const first = Math.ceil(min / step);
  axis.ticks = Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => ({ value: (first + i) * step }));
  if (axis.options.reverse) axis.ticks.reverse();
}
