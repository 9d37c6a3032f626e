import { surveyRanks } from '../analysis/rank';
import type { RankSurvey } from '../contract/analysis';
import { checkOptions } from '../contract/options/check';
import { SURVEY_OPTIONS, type SurveyOptions } from '../contract/options/jobs';
import { resolveSurvey } from '../contract/options/resolve';
import type { JobContext } from './job-context';
import type { SessionState } from './session-state';
import { setUp } from './setup';

export async function suggestRank(state: SessionState, given: SurveyOptions, job: JobContext): Promise<RankSurvey> {
  const setup = await setUp(state, checkOptions(SURVEY_OPTIONS, given), job);
  const settings = resolveSurvey(setup.options, state.loaded.info.maxRank);
  const { ranks, restarts, clusterAxis = settings.samples, solver } = settings;
  const { data, notes } = state.prepared(setup.data, settings);
  const found = surveyRanks(
    state.engine,
    data.matrix,
    { threads: job.cores, ...settings },
    { ranks, restarts, samples: clusterAxis },
    job.solveMonitor(solver, 0, ranks.length),
  );
  return { ...found, notes: [...setup.notes, ...notes, ...found.notes] };
}
