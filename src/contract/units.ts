// A run's factors are in the units of the prepared matrix, or with `fileUnits` in those of the file.
import type { Axis } from '../core/axis';
import type { Factors } from '../core/factors';
import { scaleAlong } from '../core/map-cells';
import type { DenseMatrix } from '../core/matrix';
import { transpose } from '../core/transpose';
import type { Preparation, PrepareSettings } from './preparation';

export interface Scaled {
  settings: PrepareSettings;
  preparation: Preparation;
}

/** What each row or column was divided by, if the reported factors undo that. */
function unitsAlong(axis: Axis, { settings, preparation: { divisors, deviations } }: Scaled): number[] | undefined {
  if (!settings.fileUnits) return undefined;
  const [first, second] = [settings.scale === axis && divisors, settings.unitVariance === axis && deviations];
  return first && second ? first.map((divisor, at) => divisor * second[at]) : first || second || undefined;
}

/** A factor that runs along `axis` (its length × r), from the units of the fit to those that a run reports. */
export function reportedAlong(factor: DenseMatrix, axis: Axis, run: Scaled): DenseMatrix {
  const units = unitsAlong(axis, run);
  return units ? (scaleAlong(factor, 'rows', units) as DenseMatrix) : factor;
}

/** The other way. */
export function fittedAlong(factor: DenseMatrix, axis: Axis, run: Scaled): DenseMatrix {
  const units = unitsAlong(axis, run);
  return units
    ? (scaleAlong(
        factor,
        'rows',
        units.map((unit) => 1 / unit),
      ) as DenseMatrix)
    : factor;
}

export function asReported(factors: Factors, run: Scaled): Factors {
  return converted(factors, run, reportedAlong);
}

/** The factors as the solver had them. Clusters, usages and residuals are taken there, where no unit dominates. */
export function asFitted(run: Factors & Scaled): Factors {
  return converted(run, run, fittedAlong);
}

function converted({ w, h }: Factors, run: Scaled, convert: typeof fittedAlong): Factors {
  if (!run.settings.fileUnits) return { w, h };
  return { w: convert(w, 'rows', run), h: transpose(convert(transpose(h), 'columns', run)) };
}
