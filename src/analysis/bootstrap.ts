import type { Intervals } from '../contract/meaning';
import type { FitSettings } from '../contract/options/fit';
import type { Solution } from '../contract/solution';
import { otherAxis, type Axis } from '../core/axis';
import { InputError, Cancelled } from '../core/errors';
import { componentOf, factorAlong, type Factors } from '../core/factors';
import { denseMatrix } from '../core/matrix';
import { select, type Observations } from '../core/observations';
import { uniformRandom } from '../core/random';
import { derivedSeed } from '../core/seeds';
import { selectFrom } from '../core/select';
import { correlation, sumOf } from '../core/vectors';
import type { Engine } from '../solver/engine';
import type { Givens } from '../solver/request';
import { fitBest } from './fit-best';
import { matchComponents } from './matching';
import type { AnalysisMonitor } from './monitor';

const LEVEL = 0.9;
/** As in PMF 5, a resample has found a component if their contributions correlate this well. */
const FOUND_CORRELATION = 0.6;
const MOST_KEPT_VALUES = 2e8;
const DATE_OR_TIME = /^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|^\d{1,2}:\d\d/;

interface BootstrapPlan {
  resamples: number;
  settings: FitSettings;
  givens: Givens & { samples: Axis };
  base: Factors;
}

export function checkBootstrapSize({ matrix }: Observations, samples: Axis, rank: number, resamples: number): void {
  const most = Math.floor(MOST_KEPT_VALUES / (matrix[otherAxis(samples)] * rank));
  if (resamples <= most) return;
  throw new InputError(
    `The profiles of ${resamples} resamples would not fit in memory. Give --bootstrap ${most} or less.`,
  );
}

/** Percentile intervals of the profiles, over refits to resampled samples. If stopped, it uses those made so far. */
export function bootstrap(
  engine: Engine,
  data: Observations,
  plan: BootstrapPlan,
  { cancelled, onFit }: AnalysisMonitor,
): Intervals | undefined {
  const {
    settings,
    base,
    givens: { samples },
  } = plan;
  const count = data.matrix[samples];
  // Neighbours in time are alike, so they are drawn together, in blocks of the usual length ∛n.
  const isTimeSeries = data.labels[samples]?.every((label) => DATE_OR_TIME.test(label));
  const blockLength = isTimeSeries ? Math.ceil(Math.cbrt(count)) : 1;
  const random = uniformRandom(derivedSeed(settings.seed, 0));
  const profiles = Array.from({ length: settings.rank }, (): Float32Array[] => []);

  let resamples = 0;
  try {
    while (resamples < plan.resamples) {
      const drawn = drawBlocks(count, blockLength, random);
      const start =
        samples === 'rows'
          ? { w: selectFrom(base.w, 'rows', drawn), h: base.h }
          : { w: base.w, h: selectFrom(base.h, 'columns', drawn) };
      const refit = refitOn(engine, select(data, samples, drawn), start, plan, cancelled);
      mapBack(start, refit, samples).forEach((profile, component) => profile && profiles[component].push(profile));
      onFit?.(++resamples, plan.resamples);
    }
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
  }
  if (resamples === 0) return undefined;
  const bounds = percentiles(profiles, data.matrix[otherAxis(samples)]);
  return { resamples, blockLength, level: LEVEL, ...bounds, found: profiles.map(({ length }) => length / resamples) };
}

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
  { settings, givens }: BootstrapPlan,
  cancelled: AnalysisMonitor['cancelled'],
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

/** NaN for a component that was never found. */
function percentiles(profiles: Float32Array[][], features: number): Pick<Intervals, 'lower' | 'upper'> {
  const rank = profiles.length;
  const [lower, upper] = [denseMatrix(features, rank), denseMatrix(features, rank)];
  profiles.forEach((found, component) => {
    const sorted = new Float64Array(found.length);
    for (let feature = 0; feature < features; feature++) {
      found.forEach((profile, resample) => (sorted[resample] = profile[feature]));
      sorted.sort();
      lower.values[feature * rank + component] = quantile(sorted, (1 - LEVEL) / 2);
      upper.values[feature * rank + component] = quantile(sorted, (1 + LEVEL) / 2);
    }
  });
  return { lower, upper };
}

/** At place p·(n + 1), which keeps the level true for few resamples. */
function quantile(sorted: Float64Array, share: number): number {
  const place = Math.min(sorted.length - 1, Math.max(0, share * (sorted.length + 1) - 1));
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}
