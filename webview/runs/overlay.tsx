import type { JSX } from 'preact';
import type { KeptRun } from '../../src/contract/protocol';
import type { HistoryPoint } from '../../src/contract/solution';
import { Figure } from '../controls/figure';
import { ChartCanvas } from '../drawing/chart';
import { lineChart, type Line } from '../drawing/line-chart';
import { slotColour } from '../../src/figures/palette';
import { describeSolver } from '../model/options';
import { thin } from '../model/thin';

export const MEASURES = {
  relativeError: 'Relative error',
  objective: 'Objective',
  excess: 'Objective above the best',
  kktResidual: 'KKT residual',
};
export const CLOCKS = { seconds: 'Seconds', iteration: 'Iteration' };

/** Besides colour, for those who cannot tell the colours apart. */
const DASHES = [[], [7, 3], [2, 2], [9, 3, 2, 3]];

interface Props {
  runs: KeptRun[];
  measure: keyof typeof MEASURES;
  clock: keyof typeof CLOCKS;
}

export function Overlay({ runs, measure, clock }: Props): JSX.Element {
  const best = Math.min(...runs.map(({ run }) => run.history.at(-1)?.objective ?? run.objective));
  const valueAt = (point: HistoryPoint): number | null =>
    measure === 'excess' ? point.objective - best : point[measure];
  const solversDiffer = runs.some(({ run }) => run.settings.solver !== runs[0].run.settings.solver);

  const lines = runs.map(({ id, run }, place): Line => ({
    label: `Run ${id}: ${solversDiffer ? describeSolver(run.settings.solver) : `rank ${run.w.columns}`}`,
    colour: slotColour(place),
    borderDash: DASHES[place % DASHES.length],
    points: thin(run.history).flatMap((point) => {
      const y = valueAt(point);
      return y === null ? [] : { x: point[clock], y };
    }),
  }));
  const description = `${MEASURES[measure]} by ${CLOCKS[clock].toLowerCase()}, for ${lines.map(({ label }) => label).join(', ') || 'no run'}`;
  return (
    <Figure title={MEASURES[measure]} detail={runs.length === 0 ? 'tick the runs to draw' : undefined}>
      <ChartCanvas
        setup={lineChart({
          lines,
          xTitle: CLOCKS[clock],
          x: { min: 0 },
          wholeX: clock === 'iteration',
          wideRange: true,
        })}
        description={description}
      />
    </Figure>
  );
}
