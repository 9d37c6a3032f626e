import type { RankScore, RankSurvey } from '../contract/analysis';
import { median, standardError } from './statistics';

/** A gain in held-out error is slight if it is under this share of the whole fall over the ranks tried… */
const SLIGHT_SHARE_OF_FALL = 0.02;
/** …and also under this share of the error that is left. */
const SLIGHT_SHARE_OF_ERROR = 0.2;
/** A gain over this share of the error is never put down to chance, however much the restarts differ. */
const MOST_CHANCE = 0.02;
/** An error this small is that of the survey's quick fits, not of the rank. */
const EXACT = 2e-3;
const STABLE = 0.9;

type Suggestion = Pick<RankSurvey, 'suggestedRank' | 'clear' | 'reason'>;

const percent = (share: number): string => `${(100 * share).toPrecision(3)}%`;

/**
 * The smallest rank that the best one does not beat on held-out cells by more than chance or a slight gain.
 * `errors` has, for each score, the held-out error of each restart.
 */
export function suggestRank(scores: RankScore[], errors: number[][]): Suggestion {
  const typical = errors.map(median);
  const least = Math.min(...typical);
  const best = errors[typical.indexOf(least)];
  const slight =
    least < EXACT ? EXACT : Math.min(SLIGHT_SHARE_OF_FALL * (typical[0] - least), SLIGHT_SHARE_OF_ERROR * least);
  const chosen = errors.findIndex((own) => {
    const gains = own.map((error, restart) => error - best[restart]);
    const chance = Math.min(2 * standardError(gains), MOST_CHANCE * least);
    return median(gains) <= Math.max(slight, chance);
  });
  return explain(scores, chosen);
}

function explain(scores: RankScore[], chosen: number): Suggestion {
  const { rank, heldOutError, stability } = scores[chosen];
  const unclear = (why: string, suggestedRank: number = rank): Suggestion => ({
    suggestedRank,
    clear: false,
    reason: `There is no clear answer: ${why}.`,
  });
  if (scores.length === 1) return unclear(`only rank ${rank} was tried`);
  if (chosen === scores.length - 1 && heldOutError > EXACT) {
    const stable = scores.findLast((score) => score.rank > 1 && score.stability >= STABLE) ?? scores[chosen];
    const falling = `the held-out error still falls at rank ${rank}, the highest tried`;
    return stable.rank === rank
      ? unclear(`${falling}, so try higher ranks`)
      : unclear(`${falling}, but rank ${stable.rank} is the highest whose components recur over restarts`, stable.rank);
  }
  if (chosen === 0 && rank > 1) return unclear(`no rank beats ${rank}, the lowest tried, so try lower ones`);
  const passedOver = heldOutError - Math.min(...scores.map((score) => score.heldOutError));
  if (passedOver > Math.max(EXACT, (scores[0].heldOutError - heldOutError) / 2) && rank > 1) {
    return unclear(`the held-out error keeps falling after rank ${rank}, but by less than it varies between restarts`);
  }
  if (scores.slice(chosen + 1, chosen + 3).some((score) => score.heldOutError > 1)) {
    return unclear(`just above rank ${rank} the fits chase a few large cells, so try --log1p or a small penalty`);
  }
  const recurrence = stability >= STABLE ? 'and its components recur' : 'though its components vary';
  return {
    suggestedRank: rank,
    clear: true,
    reason:
      `Rank ${rank} is the smallest that no higher rank clearly beats on held-out cells (error ${percent(heldOutError)}), ` +
      `${recurrence} over restarts (similarity ${stability.toFixed(2)}).`,
  };
}
