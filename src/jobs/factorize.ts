import { resolve } from 'node:path';
import { version } from '../../package.json';
import { surveyRanks } from '../analysis/rank';
import { bestOfRestarts } from '../analysis/restarts';
import type { BestOfRestarts, RankSurvey } from '../contract/analysis';
import { checkOptions } from '../contract/options/check';
import { FIT_DEFAULTS, type FitSettings } from '../contract/options/fit';
import {
  COMPARE_OPTIONS,
  FACTORIZE_OPTIONS,
  SURVEY_OPTIONS,
  type CompareOptions,
  type FactorizeOptions,
  type SurveyOptions,
} from '../contract/options/jobs';
import type { Run } from '../contract/run';
import { SOLVERS } from '../contract/solution';
import { Cancelled, InputError } from '../core/errors';
import type { Factors } from '../core/factors';
import { dominantColumns } from '../preprocess/dominant-columns';
import type { Prepared } from '../preprocess/prepare';
import { solve } from '../solver/solve';
import { JobContext } from './job-context';
import type { SessionState } from './session-state';
import { readStart } from './start';

const HIGHEST_DEFAULT_SURVEY_RANK = 12;

export async function factorize(state: SessionState, given: FactorizeOptions, job: JobContext): Promise<Run> {
  const options = checkOptions(FACTORIZE_OPTIONS, given);
  const start = await readStart(options, state.loaded.data, job);
  return fit(state, options, start, job, 0, options.restarts ?? 1);
}

export async function compare(state: SessionState, given: CompareOptions, job: JobContext): Promise<Run[]> {
  const options = checkOptions(COMPARE_OPTIONS, given);
  const start = await readStart(options, state.loaded.data, job);
  // Whichever solver came first would otherwise be charged for preparing, packing and compiling.
  fit(state, { ...options, maxIter: 1 }, start, new JobContext(job.cancelled, () => undefined, job.cores), 0, 1);
  const runs: Run[] = [];
  for (const [position, solver] of SOLVERS.entries()) {
    try {
      job.throwIfCancelled();
      runs.push(fit(state, { ...options, solver }, start, job, position, SOLVERS.length));
    } catch (error) {
      // The first solver supports every combination, so what it refuses is the input's fault.
      if (runs.length === 0) throw error;
      if (error instanceof Cancelled) break;
      if (!(error instanceof InputError)) throw error;
      runs[0].notes.push(`Left ${solver} out of the comparison. ${error.message}`);
    }
  }
  return runs;
}

export function suggestRank(state: SessionState, given: SurveyOptions, job: JobContext): RankSurvey {
  const highest = Math.min(HIGHEST_DEFAULT_SURVEY_RANK, state.loaded.info.maxRank);
  const { ranks = countTo(highest), ...options } = checkOptions(SURVEY_OPTIONS, given);
  const settings = { ...FIT_DEFAULTS, threads: job.cores, ...options, rank: ranks[0] };
  const {
    data: { matrix },
    notes,
  } = state.prepared(settings);
  const plan = { ranks, restarts: options.restarts, samples: options.clusterAxis };
  const survey = surveyRanks(state.engine, matrix, settings, plan, job.solveMonitor(settings.solver, 0, ranks.length));
  return { ...survey, notes: [...notes, ...survey.notes] };
}

function fit(
  state: SessionState,
  options: FactorizeOptions,
  start: Factors | undefined,
  job: JobContext,
  fitsDone: number,
  fits: number,
): Run {
  const { engine, loaded } = state;
  const chosenRank = options.rank ?? start?.h.rows;
  const settings = { ...FIT_DEFAULTS, ...options, ...startFiles(options), rank: chosenRank ?? loaded.info.defaultRank };
  const { restarts, clusterAxis, solver } = settings;
  const monitor = job.solveMonitor(solver, fitsDone, fits);
  const threaded = { threads: job.cores, ...settings };

  const started = performance.now();
  const prepared = state.prepared(settings);
  const best =
    restarts > 1
      ? bestOfRestarts(engine, prepared.data.matrix, threaded, { restarts, samples: clusterAxis }, monitor)
      : { solution: solve(engine, prepared.data.matrix, { settings: threaded, start, ...monitor }) };
  const run = assembleRun(state, prepared, settings, best, started);
  if (chosenRank === undefined) {
    run.notes.unshift(`No rank was given, so rank ${settings.rank} was chosen from the matrix's shape alone.`);
  }
  return run;
}

/** `started` is when preparing began, since `solveSeconds` covers everything after reading. */
export function assembleRun(
  { loaded }: SessionState,
  { data: { matrix, labels }, preparation, notes }: Prepared,
  settings: FitSettings,
  { solution, stability }: BestOfRestarts,
  started: number,
): Run {
  return {
    ...solution,
    solveSeconds: (performance.now() - started) / 1000,
    notes: [...notes, ...solution.notes],
    productVersion: version,
    input: loaded.info.input,
    settings,
    preparation,
    rowLabels: labels.rows,
    columnLabels: labels.columns,
    imageShape: loaded.info.imageShape,
    componentNames: countTo(settings.rank).map((number) => `Component ${number}`),
    dominantColumns: dominantColumns(matrix),
    ...(stability && { stability }),
  };
}

function startFiles({ initW, initH }: FactorizeOptions): FactorizeOptions {
  return initW && initH ? { initW: resolve(initW), initH: resolve(initH) } : {};
}

function countTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1);
}
