import type { RankScore, RankSurvey } from '../contract/analysis';
import type { SolveSettings } from '../contract/solution';
import type { Axis } from '../core/axis';
import { assignClusters } from '../core/clusters';
import { Cancelled, InputError } from '../core/errors';
import type { Factors } from '../core/factors';
import type { Matrix } from '../core/matrix';
import { derivedSeed } from '../core/seeds';
import { checkRequest, largestRank } from '../solver/check';
import type { Engine } from '../solver/engine';
import { solve } from '../solver/solve';
import { findConsensus } from './consensus';
import { heldOutError, holdOut, predict } from './hold-out';
import { matchComponents, meanCosines, type Match } from './matching';
import type { AnalysisMonitor } from './monitor';
import { settingsOfRestart } from './restarts';
import { mean, median, standardError } from './statistics';
import { suggestRank } from './suggestion';

const LEAST_HELD_OUT = 3;

/** What the fits at one rank have shown, with one entry per restart. */
interface Evidence {
  rank: number;
  errors: number[];
  heldOutErrors: number[];
  clusters: Int32Array[];
  /** Of the later restarts with the first. */
  matches: Match[][];
  first?: Factors;
}

/** Each restart hides other cells, the same at every rank, so its fits measure both prediction and stability. */
export function surveyRanks(
  engine: Engine,
  matrix: Matrix,
  settings: Omit<SolveSettings, 'rank'>,
  { ranks: asked, restarts, samples = 'columns' }: { ranks: number[]; restarts: number; samples?: Axis },
  { cancelled, onFit }: AnalysisMonitor = {},
): RankSurvey {
  const most = largestRank(matrix);
  const ranks = [...new Set(asked)].filter((rank) => rank <= most).sort((a, b) => a - b);
  checkRequest(matrix, { settings: { ...settings, rank: ranks[0] ?? asked[0] } });
  checkSurvey(settings, restarts);
  const evidence = ranks.map((rank): Evidence => ({ rank, errors: [], heldOutErrors: [], clusters: [], matches: [] }));

  for (let restart = 0, done = 0; restart < restarts; restart++) {
    const held = holdOut(matrix, derivedSeed(settings.seed, restart));
    if (held.cells.length < LEAST_HELD_OUT || held.values.every((value) => value === 0)) {
      throw new InputError('The matrix has too few nonzero cells to hold some out. Choose the rank by trying a few.');
    }
    for (const found of evidence) {
      const fit = solve(engine, held.training, {
        cancelled,
        settings: settingsOfRestart({ ...settings, rank: found.rank }, restart),
      });
      if (fit.stopReason === 'stopped') throw new Cancelled();
      found.errors.push(fit.relativeError);
      found.heldOutErrors.push(heldOutError(held, predict(held, fit)));
      found.clusters.push(assignClusters(fit, samples));
      if (found.first) found.matches.push(matchComponents(found.first, fit));
      found.first ??= { w: fit.w, h: fit.h };
      onFit?.(++done, restarts * ranks.length);
    }
  }
  const scores = evidence.map((found) => score(found, samples));
  const notes = asked.some((rank) => rank > most)
    ? [`Ranks above ${most}, the most this matrix allows, were left out.`]
    : [];
  return {
    ...suggestRank(
      scores,
      evidence.map((found) => found.heldOutErrors),
    ),
    scores,
    notes,
  };
}

function checkSurvey({ solver, targetError }: Omit<SolveSettings, 'rank'>, restarts: number): void {
  if (solver === 'multiplicative' || solver === 'gonzalez-zhang') {
    throw new InputError(
      `Choosing a rank hides cells, and the ${solver} solver cannot fit around them. Use --solver additive.`,
      {
        option: 'solver',
        values: ['additive'],
      },
    );
  }
  if (targetError !== undefined) {
    throw new InputError(
      'A target error would stop every rank at the same fit, so none could be told apart. Leave it out.',
    );
  }
  if (restarts < 2) throw new InputError('Stability compares restarts, so choosing a rank needs --restarts 2 or more.');
}

function score({ rank, errors, heldOutErrors, clusters, matches }: Evidence, samples: Axis): RankScore {
  return {
    rank,
    relativeError: mean(errors),
    // Now and then a fit puts a wild value in one hidden cell.
    heldOutError: median(heldOutErrors),
    heldOutStandardError: standardError(heldOutErrors),
    stability: mean(meanCosines(matches)),
    cophenetic: findConsensus(clusters, samples).cophenetic,
  };
}
