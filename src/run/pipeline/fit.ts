import { resolve } from 'node:path';
import { version } from '../../../package.json';
import { dominantColumns } from '../../analysis/prepare';
import { surveyRanks } from '../../analysis/rank';
import { bestOfRestarts } from '../../analysis/restarts';
import type { BestOfRestarts, RankSurvey } from '../../analysis/types';
import { Cancelled, InputError } from '../../errors';
import { solve } from '../../solver/solve';
import { SOLVERS, type Factors } from '../../solver/types';
import { checkOptions } from '../options/check';
import { FIT_DEFAULTS, type FitSettings } from '../options/fit';
import {
  COMPARE_OPTIONS,
  FACTORIZE_OPTIONS,
  SURVEY_OPTIONS,
  type CompareOptions,
  type FactorizeOptions,
  type SurveyOptions,
} from '../options/jobs';
import type { Run } from '../types';
import { Job } from './job';
import { readStart } from './start';
import type { Prepared, Workspace } from './workspace';

const HIGHEST_DEFAULT_SURVEY_RANK = 12;

export async function factorize(workspace: Workspace, given: FactorizeOptions, job: Job): Promise<Run> {
  const options = checkOptions(FACTORIZE_OPTIONS, given);
  const start = await readStart(options, workspace.loaded, job);
  return fit(workspace, options, start, job, 0, options.restarts ?? 1);
}

export async function compare(workspace: Workspace, given: CompareOptions, job: Job): Promise<Run[]> {
  const options = checkOptions(COMPARE_OPTIONS, given);
  const start = await readStart(options, workspace.loaded, job);
  // Whichever solver came first would otherwise be charged for preparing, packing and compiling.
  fit(workspace, { ...options, maxIter: 1 }, start, new Job(job.cancelled, () => undefined, job.cores), 0, 1);
  const runs: Run[] = [];
  for (const [position, solver] of SOLVERS.entries()) {
    try {
      job.throwIfCancelled();
      runs.push(fit(workspace, { ...options, solver }, start, job, position, SOLVERS.length));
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

export function suggestRank(workspace: Workspace, given: SurveyOptions, job: Job): RankSurvey {
  const highest = Math.min(HIGHEST_DEFAULT_SURVEY_RANK, workspace.loaded.info.maxRank);
  const { ranks = countTo(highest), ...options } = checkOptions(SURVEY_OPTIONS, given);
  const settings = { ...FIT_DEFAULTS, threads: job.cores, ...options, rank: ranks[0] };
  const { matrix, notes } = workspace.prepared(settings);
  const plan = { ranks, restarts: options.restarts, samples: options.clusterAxis };
  const survey = surveyRanks(
    workspace.engine,
    matrix,
    settings,
    plan,
    job.solveMonitor(settings.solver, 0, ranks.length),
  );
  return { ...survey, notes: [...notes, ...survey.notes] };
}

function fit(
  workspace: Workspace,
  options: FactorizeOptions,
  start: Factors | undefined,
  job: Job,
  fitsDone: number,
  fits: number,
): Run {
  const { engine, loaded } = workspace;
  const chosenRank = options.rank ?? start?.h.rows;
  const settings = { ...FIT_DEFAULTS, ...options, ...startFiles(options), rank: chosenRank ?? loaded.info.defaultRank };
  const { restarts, clusterAxis, solver } = settings;
  const monitor = job.solveMonitor(solver, fitsDone, fits);
  const threaded = { threads: job.cores, ...settings };

  const started = performance.now();
  const prepared = workspace.prepared(settings);
  const best =
    restarts > 1
      ? bestOfRestarts(engine, prepared.matrix, threaded, { restarts, samples: clusterAxis }, monitor)
      : { solution: solve(engine, prepared.matrix, { settings: threaded, start, ...monitor }) };
  const run = assembleRun(workspace, prepared, settings, best, started);
  if (chosenRank === undefined) {
    run.notes.unshift(`No rank was given, so rank ${settings.rank} was chosen from the matrix's shape alone.`);
  }
  return run;
}

/** `started` is when preparing began, since `solveSeconds` covers everything after reading. */
export function assembleRun(
  { loaded }: Workspace,
  { matrix, rowLabels, columnLabels, preparation, notes }: Prepared,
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
    rowLabels,
    columnLabels,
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
