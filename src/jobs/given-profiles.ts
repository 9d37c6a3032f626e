// Profiles that a free fit is given: to hold fixed, or to name its components after.
import { otherAxis, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import type { DenseMatrix } from '../core/matrix';
import type { Observations } from '../core/observations';
import { selectFrom } from '../core/select';
import { list, quote } from '../core/wording';
import type { JobContext } from './job-context';
import { readTarget } from './projection/profiles';
import { findSharedAxis } from './projection/shared-axis';

export interface GivenProfiles {
  /** The axis of the data that they run over. */
  axis: Axis;
  /** In the data's order: features × profiles. */
  factor: DenseMatrix;
  names: string[];
  notes: string[];
}

/** `samples`, if the user has said where they are, settles which axis the profiles run over. */
export async function readProfiles(
  path: string,
  flag: string,
  data: Observations,
  samples: Axis | undefined,
  job: JobContext,
): Promise<GivenProfiles> {
  const target = await readTarget(path, flag, job);
  const { shared, profiles, partners, notes } = findSharedAxis(
    data,
    target.ways,
    { shared: samples && otherAxis(samples) },
    false,
  );
  const lacking = data.labels[shared]?.filter((_, position) => partners[position] < 0) ?? [];
  if (lacking.length > 0) {
    throw new InputError(
      `${flag}: the profiles have no value for ${list(lacking.map(quote))}. Add those, or leave them out of the data with --drop-${shared}.`,
    );
  }
  const names = profiles.names ?? Array.from({ length: profiles.factor.columns }, (_, at) => `Profile ${at + 1}`);
  return {
    axis: shared,
    factor: selectFrom(profiles.factor, 'rows', partners),
    names,
    notes: [...target.notes, ...notes.map((note) => `${flag}: ${note}`)],
  };
}
