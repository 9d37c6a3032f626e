import { resolve } from 'node:path';
import { checkOptions, pickOptions } from '../../contract/options/check';
import { PREPARE_OPTIONS, type FitOptions, type FitSettings } from '../../contract/options/fit';
import { PROJECT_OPTIONS, type ProjectOptions } from '../../contract/options/jobs';
import { resolveFit } from '../../contract/options/resolve';
import type { ProjectRequest, Run } from '../../contract/run';
import { sameInput } from '../../contract/same-input';
import { AXES, otherAxis } from '../../core/axis';
import { InputError } from '../../core/errors';
import { selectFrom } from '../../core/select';
import { transpose } from '../../core/transpose';
import { carryOver } from '../../preprocess/prepare';
import { solve } from '../../solver/solve';
import { assembleRun } from '../assemble-run';
import type { JobContext } from '../job-context';
import type { SessionState } from '../session-state';
import { readTarget } from './profiles';
import { findSharedAxis } from './shared-axis';

export async function project(state: SessionState, { onto, ...given }: ProjectRequest, job: JobContext): Promise<Run> {
  const { shared: askedAxis, match, ...options } = checkOptions<Omit<ProjectOptions, 'onto'>>(PROJECT_OPTIONS, given);
  if (!onto) throw new InputError('Say what to project onto: --onto with a saved run or a file of profiles.');
  const { loaded, engine } = state;
  const target = await readTarget(onto, job);
  const earlier = target.run;

  const started = performance.now();
  const isTrainingData = !!earlier?.input.sha256 && sameInput(earlier.input, loaded.info.input);
  const found = findSharedAxis(loaded.data, target.ways, { shared: askedAxis, match }, isTrainingData);
  const { shared, profiles, partners } = found;
  const kept = partners.filter((partner) => partner >= 0);
  const leftOut = partners.flatMap((partner, position) => (partner < 0 ? [position] : []));
  const factor = selectFrom(profiles.factor, 'rows', kept);

  const inherited = earlier ? inheritedOptions(earlier.settings, shared !== profiles.axis) : {};
  const settings = resolveFit({ ...inherited, ...options }, factor.columns);
  const learnt = earlier ? carryOver(earlier.preparation, { ...settings, ...inherited }, settings, shared, kept) : {};
  const prepared = state.prepared(settings, { shared, leftOut, learnt });
  const solution = solve(engine, prepared.data.matrix, {
    settings: { threads: job.cores, ...settings },
    fixed: shared === 'rows' ? { side: 'w', factor } : { side: 'h', factor: transpose(factor) },
    ...job.solveMonitor(settings.solver, 0, 1),
  });

  const run = assembleRun(state, prepared, settings, { solution }, started);
  return {
    ...run,
    notes: [...found.notes, ...target.notes, ...run.notes],
    componentNames: profiles.names ?? run.componentNames,
    imageShape: leftOut.length > 0 && run.imageShape?.pixels === shared ? null : run.imageShape,
    projection: { ...(typeof onto === 'string' && { onto: resolve(onto) }), shared, ...(match && { match }), leftOut },
  };
}

/** What defines the earlier run's model: its loss, penalties and preparation, turned round if the new data is. */
function inheritedOptions(settings: FitSettings, isTurned: boolean): FitOptions {
  const { loss, alphaW, alphaH = alphaW, l1Ratio } = settings;
  const preparing = pickOptions(PREPARE_OPTIONS, settings);
  if (!isTurned) return { ...preparing, loss, l1Ratio, alphaW, alphaH };
  const turned = Object.entries(preparing).map(([name, value]) => [
    name,
    AXES.includes(value) ? otherAxis(value) : value,
  ]);
  return { ...Object.fromEntries(turned), loss, l1Ratio, alphaW: alphaH, alphaH: alphaW };
}
