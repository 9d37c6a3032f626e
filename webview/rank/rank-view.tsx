import type { JSX } from 'preact';
import type { RankScore, RankSurvey } from '../../src/contract/analysis';
import { SURVEY_OPTIONS } from '../../src/contract/options/jobs';
import { OptionField } from '../controls/field';
import { Placeholder } from '../controls/placeholder';
import { Button } from '../controls/toolkit';
import { formatNumber } from '../model/format';
import { inPanelTerms } from '../model/options';
import { changeOptions, suggestRank, surveyBasis } from '../state/actions';
import { data, fitOptions, hasInput, wantedRank } from '../state/inputs';
import { job } from '../state/job';
import { survey, surveyRanks, tab } from '../state/view';
import './rank.css';
import { ScoreChart } from './score-chart';

const SCORES: [keyof RankScore, string][] = [
  ['heldOutError', 'Held-out error'],
  ['relativeError', 'Fitted error'],
  ['stability', 'Similarity'],
  ['cophenetic', 'Cophenetic'],
];

function openRank(rank: number): void {
  changeOptions({ rank });
  tab.value = 'Factors';
}

export function RankView(): JSX.Element {
  if (job.value?.kind === 'survey') {
    return <Placeholder title="Trying ranks…" text="Each rank is fitted several times, with some cells held out." />;
  }
  const form = (
    <div class="bar ranks-form">
      <OptionField
        name="ranks"
        spec={SURVEY_OPTIONS.ranks}
        unset="1..12"
        value={surveyRanks.value ?? undefined}
        onChange={(ranks) => (surveyRanks.value = (ranks as number[] | undefined) ?? null)}
      />
      <Button disabled={!hasInput.value || !!fitOptions.value.onto} onClick={suggestRank}>
        Try these ranks
      </Button>
    </div>
  );
  if (!survey.value || !data.value || survey.value.basis !== surveyBasis(data.value)) {
    return (
      <Placeholder
        title="Which rank does the data support?"
        text="Each rank is scored by how well it predicts cells that were held out, and by whether different starts find the same components."
      >
        {form}
      </Placeholder>
    );
  }
  return (
    <>
      <Findings {...survey.value} />
      {form}
    </>
  );
}

function Findings({ suggestedRank, clear, reason, scores, notes }: RankSurvey): JSX.Element {
  const shared = { scores, suggestedRank, onPick: openRank };
  return (
    <>
      <div class="bar verdict">
        <div>
          <h2>
            {clear ? `Suggested rank: ${suggestedRank}` : `No clear answer; rank ${suggestedRank} is a fair start`}
          </h2>
          <p>{inPanelTerms(reason)}</p>
        </div>
        <Button appearance="primary" onClick={() => openRank(suggestedRank)}>
          Open rank {suggestedRank}
        </Button>
      </div>
      <div class="pair scores">
        <ScoreChart
          title="Error"
          detail="lower is better; click a rank to open it"
          fields={SCORES.slice(0, 2)}
          {...shared}
        />
        <ScoreChart title="Stability" detail="1 if all restarts agree" fields={SCORES.slice(2)} {...shared} />
      </div>
      <div class="scrolls">
        <table aria-label="Scores by rank">
          <thead>
            <tr>
              <th>Rank</th>
              {SCORES.map(([, heading]) => (
                <th class="number">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {scores.map((score) => (
              <tr aria-current={score.rank === wantedRank.value}>
                <th scope="row">
                  <button class="link" onClick={() => openRank(score.rank)}>
                    Rank {score.rank}
                  </button>
                  {score.rank === suggestedRank && <span class="muted"> suggested</span>}
                </th>
                {SCORES.map(([field]) => (
                  <td class="number">{Number.isFinite(score[field]) ? formatNumber(score[field], 4) : '–'}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <ul class="notes muted">
        {notes.map((note) => (
          <li>{inPanelTerms(note)}</li>
        ))}
      </ul>
    </>
  );
}
