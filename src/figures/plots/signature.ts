import { sumOf } from '../../core/vectors';
import { extentOf, linearScale, roundTicks, valueAxis } from '../axes';
import { CHANNELS, channelsOf, SUBSTITUTIONS } from '../drawing-style';
import { profileOf } from '../factor';
import { formatNumber } from '../numbers';
import { INK, rectangle, text } from '../shapes';
import { boundsOf, TICKS_WIDTH, whisker, withInterval, type Plot, type PlotRequest } from './plot';

/** The colours that the field knows the six by. Its black is the ink, which shows on a dark background too. */
const COLOURS = ['#1ebff0', INK, '#e62725', '#999999', '#a1cf64', '#edb6b3'];
const CONTEXTS = CHANNELS.length / SUBSTITUTIONS.length;

const percent = (value: number): string => `${formatNumber(value)}%`;

/** Each of the 96 substitutions, as a percent of the signature. */
export function signaturePlot(request: PlotRequest): Plot {
  const { factor, width } = request;
  const channels = channelsOf(factor) ?? [];
  const step = (width - TICKS_WIDTH) / CHANNELS.length;
  const x = (channel: number): number => TICKS_WIDTH + (channel + 0.5) * step;
  const size = Math.min(9, step + 1);
  const contexts = (size < 6 ? [] : CHANNELS).map((channel, at) =>
    text(channel[0] + channel[2] + channel[6], x(at), 15, { anchor: 'middle', angle: -90, size, muted: true }),
  );
  const top = contexts.length > 0 ? 29 : 3;
  const bands = SUBSTITUTIONS.flatMap((name, at) => [
    rectangle({ left: x(at * CONTEXTS - 0.5) + 1, top, width: CONTEXTS * step - 2, height: 6 }, { fill: COLOURS[at] }),
    text(name, x((at + 0.5) * CONTEXTS - 0.5), top + 16, { anchor: 'middle', bold: true, size: 12 }),
  ]);
  return {
    foot: { height: top + 25, shapes: [...contexts, ...bands] },
    draw: ({ index }, height) => {
      const [values, bounds] = [profileOf(factor, index), boundsOf(request, index)];
      const gain = 100 / (sumOf(values) || 1);
      const [, high] = extentOf([...values, ...(bounds?.upper ?? [])]);
      const y = linearScale([0, high], [height, 6]);
      const ticks = [...roundTicks(0, gain * high, Math.max(3, height / 26)).keys()];
      const bars = channels.flatMap((channel, at) => [
        rectangle(
          { left: x(channel - 0.35), top: y(values[at]), width: 0.7 * step, height: height - y(values[at]) },
          {
            fill: COLOURS[Math.floor(channel / CONTEXTS)],
            tip: `${CHANNELS[channel]}: ${withInterval((value) => percent(gain * value), values[at], bounds, at)}`,
          },
        ),
        ...(bounds ? [whisker(x(channel), y(bounds.lower[at]), y(bounds.upper[at]), 0.2 * step)] : []),
      ]);
      const box = { left: TICKS_WIDTH, top: 0, width: width - TICKS_WIDTH, height };
      return [...valueAxis(box, new Map(ticks.map((tick) => [tick / gain, percent(tick)])), y), ...bars];
    },
  };
}
