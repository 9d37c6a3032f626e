import type { JSX } from 'preact';
import { RECURRING, type RankScore, type RankSurvey } from '../../src/contract/analysis';
import { Figure } from '../controls/figure';
import { ChartCanvas } from '../drawing/chart';
import { lineChart, type Line, type Point } from '../drawing/line-chart';
import { theme } from '../drawing/theme';

/** A survey that is still running has only its scores. */
interface Props extends Pick<RankSurvey, 'scores'>, Partial<Pick<RankSurvey, 'suggestedRank' | 'range'>> {
  onPick?: (rank: number) => void;
}

export function ScoreCharts(props: Props): JSX.Element {
  const { scores, onPick } = props;
  const { muted } = theme.value;
  const pointsOf = (field: keyof RankScore): Point[] =>
    scores.map((score) => ({ x: score.rank, y: score[field] })).filter(({ y }) => Number.isFinite(y));
  const loss = [markedLine('Held-out loss', pointsOf('heldOutLoss'), props)];
  const threshold = scores.map(({ rank }) => ({ x: rank, y: RECURRING }));
  const stability = [
    markedLine('Weakest component', pointsOf('weakestStability'), props),
    { label: 'Mean', points: pointsOf('stability'), colour: muted, borderWidth: 1.25, pointRadius: 2 },
    { label: 'Recurs', points: threshold, colour: muted, borderDash: [4, 3], borderWidth: 1 },
  ];
  const common = { xTitle: 'Rank', wholeX: true, onPick };
  return (
    <div class="pair scores">
      <Figure title="Held-out loss" detail={`lower is better${onPick ? '; click a rank to open it' : ''}`}>
        <ChartCanvas
          setup={lineChart({ ...common, lines: loss, wideRange: true })}
          description="Held-out loss by rank. The table of scores has the values."
        />
      </Figure>
      <Figure title="Stability" detail="1 if all restarts agree">
        <ChartCanvas
          setup={lineChart({ ...common, lines: stability, y: { min: 0, max: 1 } })}
          description="Stability by rank. The table of scores has the values."
        />
      </Figure>
    </div>
  );
}

/** The suggested rank is a large dot, and the rest of its range are rings. */
function markedLine(label: string, points: Point[], { suggestedRank, range }: Props): Line {
  const { accent, found } = theme.value;
  const isInRange = ({ x }: Point): boolean => !!range && x >= range[0] && x <= range[1];
  const isSuggested = ({ x }: Point): boolean => x === suggestedRank;
  return {
    label,
    points,
    colour: accent,
    pointRadius: points.map((point) => (isInRange(point) ? 5.5 : 3.5)),
    pointHoverRadius: 7,
    clip: 10,
    pointBackgroundColor: points.map((point) => (isSuggested(point) ? found : accent)),
    pointBorderColor: found,
    pointBorderWidth: points.map((point) => (isInRange(point) ? 2 : 0)),
  };
}
