// Which profiles a projection may use: for all samples, or for each.
import type { Axis } from '../../core/axis';
import { InputError } from '../../core/errors';
import { cellAt, denseMatrix, type DenseMatrix } from '../../core/matrix';
import type { Observations } from '../../core/observations';
import { selectFrom } from '../../core/select';
import { list, quote } from '../../core/wording';
import type { JobContext } from '../job-context';
import { lyingLike, positionsIn, readSecondTable } from '../second-input';
import type { Profiles } from './profiles';

export function onlyNamed(profiles: Profiles, wanted: string[] | undefined): Profiles {
  if (!wanted?.length) return profiles;
  const names = profiles.names ?? Array.from({ length: profiles.factor.columns }, (_, at) => `Component ${at + 1}`);
  const unknown = wanted.filter((name) => !names.includes(name));
  if (unknown.length > 0) {
    throw new InputError(
      `--profiles names ${list(unknown.map(quote))}, but the profiles are ${list(names.map(quote))}. Write the names as the file does.`,
    );
  }
  const kept = [...names.keys()].filter((position) => wanted.includes(names[position]));
  return {
    ...profiles,
    factor: selectFrom(profiles.factor, 'columns', kept),
    names: kept.map((position) => names[position]),
  };
}

/** samples × profiles, 1 where a sample may hold a profile. */
export async function readCandidates(
  path: string,
  data: Observations,
  samples: Axis,
  { names, factor }: Profiles,
  job: JobContext,
): Promise<{ candidates: DenseMatrix; notes: string[] }> {
  const [count, rank] = [data.matrix[samples], factor.columns];
  const file = await readSecondTable(path, '--candidates', job);
  const input = lyingLike(file, { rows: names, columns: data.labels[samples] }, { rows: rank, columns: count });
  const [rows, columns] = [
    positionsIn(input, 'rows', names, rank),
    positionsIn(input, 'columns', data.labels[samples], count),
  ];
  const candidates = denseMatrix(count, rank);
  columns.positions.forEach((column, sample) =>
    rows.positions.forEach((row, profile) => {
      const value = cellAt(input.matrix, row, column);
      if (value !== 0 && value !== 1) {
        const place = `profile ${quote(names?.[profile] ?? `${profile + 1}`)}, sample ${quote(data.labels[samples]?.[sample] ?? `${sample + 1}`)}`;
        throw new InputError(
          `${input.title}: ${place} is ${Number.isNaN(value) ? 'missing' : value}. Each cell must be 0 or 1.`,
        );
      }
      candidates.values[sample * rank + profile] = value;
    }),
  );
  return { candidates, notes: [...input.notes, ...rows.notes, ...columns.notes] };
}
