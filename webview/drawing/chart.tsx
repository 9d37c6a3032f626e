import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useSavedPicture } from '../controls/figure';
import { chartPicture } from './chart-picture';
import { theme } from './theme';

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, LogarithmicScale, Filler, Legend, Tooltip);
Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false });

export type ChartSetup = ChartConfiguration<'line'> | ChartConfiguration<'bar'>;

/** `description` is what a screen reader gets in place of the picture. */
export function ChartCanvas({ setup, description }: { setup: ChartSetup; description: string }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<Chart>();
  const colours = theme.value;
  useSavedPicture(() => chartPicture(chart.current as Chart, description));

  useEffect(() => {
    Object.assign(Chart.defaults, { color: colours.muted, borderColor: colours.grid });
    Object.assign(Chart.defaults.font, { family: colours.fontFamily, size: 11 });
    return () => {
      chart.current?.destroy();
      chart.current = undefined;
    };
  }, [colours, setup.type]);

  useEffect(() => {
    // Chart.js writes its defaults, the theme's colours among them, into the options that it is given.
    const configuration = { ...setup, options: { ...setup.options } } as ChartConfiguration;
    if (!chart.current) return void (chart.current = new Chart(canvas.current as HTMLCanvasElement, configuration));
    Object.assign(chart.current, { data: configuration.data, options: configuration.options });
    chart.current.update();
  }, [colours, setup]);

  return (
    <div class="canvas-box">
      <div>
        <canvas ref={canvas} role="img" aria-label={description} />
      </div>
    </div>
  );
}
