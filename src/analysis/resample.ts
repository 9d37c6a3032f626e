// One resample of the bootstrap: the draw, its fit, and which of the base fit's components that found.
import type { FitSettings } from '../contract/options/fit';
import type { Solution } from '../contract/solution';
import { otherAxis, type Axis } from '../core/axis';
import { Cancelled } from '../core/errors';
import { componentOf, factorAlong, type Factors } from '../core/factors';
import { select, type Observations } from '../core/observations';
import { uniformRandom } from '../core/random';
import { derivedSeed } from '../core/seeds';
import { selectFrom } from '../core/select';
import { correlation, sumOf } from '../core/vectors';
import type { Engine } from '../solver/engine';
import type { Givens, SolveMonitor } from '../solver/request';
import { fitBest } from './fit-best';
import { matchComponents } from './matching';
import type { FitTask } from './side-by-side/protocol';

/** As in PMF 5, a resample has found a component if their contributions correlate this well. */
const FOUND_CORRELATION = 0.6;

interface ResamplePlan extends Pick<Observations, 'matrix' | 'weights'> {
  settings: FitSettings;
  givens: Givens & { samples: Axis };
  base: Factors;
  blockLength: number;
}

export const RESAMPLE: FitTask<ResamplePlan, (Float32Array | undefined)[]> = {
  name: 'resample',
  perform(engine, plan, resample, { cancelled }) {
    const { matrix, weights, settings, base, blockLength } = plan;
    const { samples } = plan.givens;
    const drawn = drawBlocks(matrix[samples], blockLength, uniformRandom(derivedSeed(settings.seed, resample)));
    const start =
      samples === 'rows'
        ? { w: selectFrom(base.w, 'rows', drawn), h: base.h }
        : { w: base.w, h: selectFrom(base.h, 'columns', drawn) };
    const data = select({ matrix, weights, labels: { rows: null, columns: null } }, samples, drawn);
    return [mapBack(start, refitOn(engine, data, start, plan, cancelled), samples)];
  },
};

/** Blocks wrap round, so that every sample has the same chance. */
function drawBlocks(count: number, blockLength: number, random: () => number): number[] {
  let first = 0;
  return Array.from({ length: count }, (_, at) => {
    if (at % blockLength === 0) first = Math.floor(random() * count);
    return (first + (at % blockLength)) % count;
  });
}

/** From the base fit alone, a weak component would always be found again, so a fresh start competes with it. */
function refitOn(
  engine: Engine,
  { matrix, weights }: Observations,
  base: Factors,
  { settings, givens }: ResamplePlan,
  cancelled: SolveMonitor['cancelled'],
): Solution {
  const [warm, fresh] = [base, undefined].map((start) => {
    const { solution } = fitBest(
      engine,
      matrix,
      { ...settings, restarts: 1 },
      { ...givens, weights, start },
      { cancelled },
    );
    if (solution.stopReason === 'stopped') throw new Cancelled();
    return solution;
  });
  return fresh.objective < warm.objective * (1 - 1e-3) ? fresh : warm;
}

/** For each base component that the refit found, its profile, at the scale where both have the same contributions in all. */
function mapBack(base: Factors, refit: Factors, samples: Axis): (Float32Array | undefined)[] {
  const [ours, theirs] = [factorAlong(base, samples), factorAlong(refit, samples)];
  const profiles = factorAlong(refit, otherAxis(samples));
  return matchComponents(base, refit).map(({ component }, own) => {
    const [before, after] = [componentOf(ours, own), componentOf(theirs, component)];
    if (correlation(before, after) < FOUND_CORRELATION) return undefined;
    const scale = sumOf(after) / sumOf(before);
    return Float32Array.from(componentOf(profiles, component), (value) => value * scale);
  });
}
