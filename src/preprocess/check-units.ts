import type { PrepareSettings } from '../contract/preparation';
import { InputError } from '../core/errors';
import type { Observations } from '../core/observations';

/** Refuses steps that would make the file's units, which some options are about, meaningless. */
export function checkUnits({ weights }: Observations, settings: PrepareSettings): void {
  const reshaping = [
    settings.normalize !== 'none' && '--normalize',
    settings.log1p && '--log1p',
    settings.tfidf !== 'none' && '--tfidf',
  ].find(Boolean);
  if (reshaping && settings.fileUnits) {
    throw new InputError(`After ${reshaping}, no factors are in the file's units. Give --no-file-units.`, {
      option: 'fileUnits',
      values: ['false'],
    });
  }
  const rescaling =
    reshaping || (settings.scale !== 'none' && '--scale') || (settings.unitVariance !== 'none' && '--unit-variance');
  if (rescaling && weights) {
    throw new InputError(
      `Uncertainties and weights are about the file's own values, which ${rescaling} would change. Leave out one or the other.`,
    );
  }
}
