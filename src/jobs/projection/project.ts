import { resolve } from 'node:path';
import { checkOptions } from '../../contract/options/check';
import { FIT_DEFAULTS, type FitOptions, type FitSettings } from '../../contract/options/fit';
import { PROJECT_OPTIONS, type ProjectOptions } from '../../contract/options/jobs';
import type { Preparation } from '../../contract/preparation';
import type { ProjectRequest, Run } from '../../contract/run';
import { sameInput } from '../../contract/same-input';
import { InputError } from '../../core/errors';
import { selectFrom } from '../../core/select';
import { transpose } from '../../core/transpose';
import { solve } from '../../solver/solve';
import { assembleRun } from '../factorize';
import type { JobContext } from '../job-context';
import type { SessionState } from '../session-state';
import { readTarget } from './profiles';
import { findSide, type Side } from './shared-axis';

const OTHER_AXIS = { none: 'none', rows: 'columns', columns: 'rows' } as const;

export async function project(state: SessionState, { onto, ...given }: ProjectRequest, job: JobContext): Promise<Run> {
  const { shared: askedSide, match, ...options } = checkOptions<Omit<ProjectOptions, 'onto'>>(PROJECT_OPTIONS, given);
  if (!onto) throw new InputError('Say what to project onto: --onto with a saved run or a file of profiles.');
  const { loaded, engine } = state;
  const { ways, run: earlier } = await readTarget(onto, job);

  const started = performance.now();
  const isTrainingData = !!earlier?.input.sha256 && sameInput(earlier.input, loaded.info.input);
  const side = findSide(loaded.data, ways, { shared: askedSide, match }, isTrainingData);
  const { shared, profiles, partners } = side;
  const kept = partners.filter((partner) => partner >= 0);
  const leftOut = partners.flatMap((partner, line) => (partner < 0 ? [line] : []));
  const factor = selectFrom(profiles.factor, 'rows', kept);

  const inherited = earlier ? inheritedOptions(earlier, side) : {};
  const settings = { ...FIT_DEFAULTS, ...inherited, ...options, rank: factor.columns };
  const learnt = earlier ? carryOver(earlier.preparation, inherited, settings, side, kept) : {};
  const prepared = state.prepared(settings, { shared, leftOut, learnt });
  const solution = solve(engine, prepared.data.matrix, {
    settings: { threads: job.cores, ...settings },
    fixed: shared === 'rows' ? { side: 'w', factor } : { side: 'h', factor: transpose(factor) },
    ...job.solveMonitor(settings.solver, 0, 1),
  });

  const run = assembleRun(state, prepared, settings, { solution }, started);
  return {
    ...run,
    notes: [...side.notes, ...run.notes],
    componentNames: profiles.names ?? run.componentNames,
    imageShape: leftOut.length > 0 && run.imageShape?.pixels === shared ? null : run.imageShape,
    projection: { ...(typeof onto === 'string' && { onto: resolve(onto) }), shared, ...(match && { match }), leftOut },
  };
}

/** What defines the earlier run's model, turned round if the new data lies the other way. */
function inheritedOptions({ settings }: Run, { shared, profiles }: Side): FitOptions {
  const { loss, alphaW, alphaH = alphaW, l1Ratio, absentIsMissing, negatives, log1p, tfidf, scale } = settings;
  const unsided = { loss, l1Ratio, absentIsMissing, log1p, ...(negatives && { negatives }) };
  return shared === profiles.axis
    ? { ...unsided, alphaW, alphaH, tfidf, scale }
    : { ...unsided, alphaW: alphaH, alphaH: alphaW, tfidf: OTHER_AXIS[tfidf], scale: OTHER_AXIS[scale] };
}

/** Weights along the shared side carry over, in the data's order. Those of the other side are learnt anew. */
function carryOver(
  { shift, inverseDocumentFrequencies, divisors }: Preparation,
  inherited: FitOptions,
  { negatives, tfidf, scale }: FitSettings,
  { shared }: Side,
  kept: number[],
): Preparation {
  const reorder = (weights?: number[]): number[] | undefined => weights && kept.map((row) => weights[row]);
  const learnt: Preparation = {};
  if (negatives === 'shift') learnt.shift = shift;
  if (tfidf === inherited.tfidf && OTHER_AXIS[tfidf] === shared) {
    learnt.inverseDocumentFrequencies = reorder(inverseDocumentFrequencies);
  }
  if (scale === inherited.scale && scale === shared) learnt.divisors = reorder(divisors);
  return learnt;
}
