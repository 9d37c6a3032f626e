import { mean, standardError } from './statistics';
import type { RankScore, RankSurvey } from './types';

/** A gain in held-out error is slight if it is under this share of the whole fall over the ranks tried… */
const SLIGHT_SHARE_OF_FALL = 0.02;
/** …and also under this share of the error that is left. */
const SLIGHT_SHARE_OF_ERROR = 0.2;
/** An error this small is that of the solver, not of the rank. */
const EXACT = 1e-3;
const STABLE = 0.9;

type Suggestion = Pick<RankSurvey, 'suggestedRank' | 'clear' | 'reason'>;

const percent = (share: number): string => `${(100 * share).toPrecision(3)}%`;

/**
 * The smallest rank that no higher one beats on held-out cells by more than chance or a slight gain.
 * `errors` has, for each score, the held-out error of each restart.
 */
export function suggestRank(scores: RankScore[], errors: number[][]): Suggestion {
  const typical = errors.map(mean);
  const fall = typical[0] - Math.min(...typical);
  const beats = (higher: number, lower: number): boolean => {
    const gains = errors[lower].map((error, restart) => error - errors[higher][restart]);
    const slight = Math.min(SLIGHT_SHARE_OF_FALL * fall, SLIGHT_SHARE_OF_ERROR * typical[higher]);
    return typical[lower] > EXACT && mean(gains) > Math.max(slight, 2 * standardError(gains));
  };
  const chosen = scores.findIndex((_, lower) => !scores.some((__, higher) => higher > lower && beats(higher, lower)));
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
    const stable = scores.findLast((score) => score.stability >= STABLE) ?? scores[chosen];
    const falling = `the held-out error still falls at rank ${rank}, the highest tried`;
    return stable.rank === rank
      ? unclear(`${falling}, so try higher ranks`)
      : unclear(`${falling}, but rank ${stable.rank} is the highest whose components recur over restarts`, stable.rank);
  }
  if (chosen === 0 && rank > 1) return unclear(`no rank beats ${rank}, the lowest tried, so try lower ones`);
  const recurrence = stability >= STABLE ? 'and its components recur' : 'though its components vary';
  return {
    suggestedRank: rank,
    clear: true,
    reason:
      `Rank ${rank} is the smallest that no higher rank clearly beats on held-out cells (error ${percent(heldOutError)}), ` +
      `${recurrence} over restarts (similarity ${stability.toFixed(2)}).`,
  };
}
