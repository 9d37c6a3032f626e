import { resolve } from 'node:path';
import type { AnalysisMonitor } from '../analysis/monitor';
import { bestOfRestarts } from '../analysis/restarts';
import { checkOptions } from '../contract/options/check';
import {
  COMPARE_OPTIONS,
  FACTORIZE_OPTIONS,
  type CompareOptions,
  type FactorizeOptions,
} from '../contract/options/jobs';
import { resolveFit } from '../contract/options/resolve';
import type { Run } from '../contract/run';
import { SOLVERS } from '../contract/solution';
import { Cancelled, InputError } from '../core/errors';
import { throwIfCancelled } from '../core/monitor';
import { solve } from '../solver/solve';
import { assembleRun } from './assemble-run';
import type { JobContext } from './job-context';
import type { SessionState } from './session-state';
import { readStart, type GivenStart } from './start';

/** A fit with everything decided. */
interface FitPlan {
  settings: Run['settings'];
  start?: GivenStart;
  notes: string[];
}

export async function factorize(state: SessionState, options: FactorizeOptions, job: JobContext): Promise<Run> {
  const plan = await planFit(state, checkOptions(FACTORIZE_OPTIONS, options), job);
  const { solver, restarts } = plan.settings;
  return fit(state, plan, job.cores, job.solveMonitor(solver, 0, restarts));
}

export async function compare(state: SessionState, options: CompareOptions, job: JobContext): Promise<Run[]> {
  const plan = await planFit(state, checkOptions(COMPARE_OPTIONS, options), job);
  const fitWith = (changes: FactorizeOptions, monitor: AnalysisMonitor): Run =>
    fit(state, { ...plan, settings: { ...plan.settings, ...changes } }, job.cores, monitor);
  // Whichever solver came first would otherwise be charged for preparing, packing and compiling.
  fitWith({ maxIter: 1 }, { cancelled: job.cancelled });
  const runs: Run[] = [];
  for (const [position, solver] of SOLVERS.entries()) {
    try {
      throwIfCancelled(job);
      runs.push(fitWith({ solver }, job.solveMonitor(solver, position, SOLVERS.length)));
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

async function planFit({ loaded }: SessionState, options: FactorizeOptions, job: JobContext): Promise<FitPlan> {
  const start = await readStart(options, loaded.data, job);
  const { initW, initH } = options;
  const startFiles = initW && initH ? { initW: resolve(initW), initH: resolve(initH) } : {};
  const settings = resolveFit({ ...options, ...startFiles }, start?.factors.h.rows ?? loaded.info.defaultRank);
  if (start) return { settings, start, notes: start.notes };
  const guess = `No rank was given, so rank ${settings.rank} was chosen from the matrix's shape alone.`;
  return { settings, notes: options.rank === undefined ? [guess] : [] };
}

function fit(state: SessionState, { settings, start, notes }: FitPlan, cores: number, monitor: AnalysisMonitor): Run {
  const { restarts, clusterAxis } = settings;
  const threaded = { threads: cores, ...settings };
  const started = performance.now();
  const prepared = state.prepared(settings);
  const { matrix } = prepared.data;
  const best =
    restarts > 1
      ? bestOfRestarts(state.engine, matrix, threaded, { restarts, samples: clusterAxis }, monitor)
      : { solution: solve(state.engine, matrix, { settings: threaded, start: start?.factors, ...monitor }) };
  const run = assembleRun(state, prepared, settings, best, started);
  return { ...run, notes: [...notes, ...run.notes] };
}
