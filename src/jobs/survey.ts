import { surveyRanks } from '../analysis/rank';
import type { RankSurvey } from '../contract/analysis';
import { checkOptions } from '../contract/options/check';
import { SURVEY_OPTIONS, type SurveyOptions } from '../contract/options/jobs';
import { resolveSurvey } from '../contract/options/resolve';
import type { JobContext } from './job-context';
import type { SessionState } from './session-state';

export function suggestRank(state: SessionState, options: SurveyOptions, job: JobContext): RankSurvey {
  const settings = resolveSurvey(checkOptions(SURVEY_OPTIONS, options), state.loaded.info.maxRank);
  const { ranks, restarts, clusterAxis, solver } = settings;
  const { data, notes } = state.prepared(settings);
  const found = surveyRanks(
    state.engine,
    data.matrix,
    { threads: job.cores, ...settings },
    { ranks, restarts, samples: clusterAxis },
    job.solveMonitor(solver, 0, ranks.length),
  );
  return { ...found, notes: [...notes, ...found.notes] };
}
