import type { JSX } from 'preact';
import type { RankScore } from '../../src/contract/analysis';
import { Figure } from '../controls/figure';
import { ChartCanvas } from '../drawing/chart';
import { lineChart } from '../drawing/line-chart';
import { theme } from '../drawing/theme';

interface Props {
  title: string;
  detail: string;
  /** The main score, then a second, each with its name. */
  fields: [keyof RankScore, string][];
  scores: RankScore[];
  suggestedRank: number;
  onPick: (rank: number) => void;
}

export function ScoreChart({ title, detail, fields, scores, suggestedRank, onPick }: Props): JSX.Element {
  const { accent, muted, found } = theme.value;
  const lines = fields.map(([field, label], place) => {
    const points = scores.map((score) => ({ x: score.rank, y: score[field] })).filter(({ y }) => Number.isFinite(y));
    if (place > 0) return { label, points, colour: muted, borderDash: [4, 3], borderWidth: 1.25, pointRadius: 2 };
    const marked = points.map(({ x }) => x === suggestedRank);
    const fills = marked.map((isMarked) => (isMarked ? found : accent));
    const pointRadius = marked.map((isMarked) => (isMarked ? 6 : 3.5));
    return {
      label,
      points,
      colour: accent,
      pointRadius,
      pointHoverRadius: 7,
      clip: 10,
      pointBackgroundColor: fills,
      pointBorderWidth: 0,
    };
  });

  return (
    <Figure title={title} detail={detail}>
      <ChartCanvas
        setup={lineChart({ lines, xTitle: 'Rank', wholeX: true, wideRange: true, onPick })}
        description={`${title} by rank. The table below has the values.`}
      />
    </Figure>
  );
}
