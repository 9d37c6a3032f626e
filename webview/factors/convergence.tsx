import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { HistoryPoint } from '../../src/contract/solution';
import { Figure } from '../controls/figure';
import { ChartCanvas } from '../drawing/chart';
import { lineChart } from '../drawing/line-chart';
import { theme } from '../drawing/theme';
import { formatNumber } from '../model/format';
import { thin } from '../model/thin';

export function Convergence({ history }: { history: HistoryPoint[] }): JSX.Element {
  return (
    <div class="convergence">
      <Curve title="Objective" history={history} field="objective" />
      <Curve title="KKT residual" history={history} field="kktResidual" />
    </div>
  );
}

interface CurveProps {
  title: string;
  history: HistoryPoint[];
  field: 'objective' | 'kktResidual';
}

function Curve({ title, history, field }: CurveProps): JSX.Element {
  const colour = theme.value.accent;
  const { setup, points } = useMemo(() => {
    const known = thin(history).flatMap(({ iteration: x, [field]: y }) => (y === null ? [] : { x, y }));
    const lines = [{ label: title, colour, points: known }];
    return {
      points: known,
      setup: lineChart({ lines, xTitle: 'Iteration', wholeX: true, wideRange: true }),
    };
  }, [history, colour]);
  const [first, last] = [points[0], points.at(-1)].map((point) => point && formatNumber(point.y));
  return (
    <Figure title={title} detail={last}>
      <ChartCanvas setup={setup} description={`${title} by iteration${last ? `, from ${first} to ${last}` : ''}`} />
    </Figure>
  );
}
