// Finds which side of the data the profiles run over, and which of its rows or columns goes with which of theirs.
import type { ProjectOptions } from '../../contract/options/jobs';
import { AXES, type Axis } from '../../core/axis';
import { InputError } from '../../core/errors';
import { pairLabels, type Pairing } from '../../core/match-labels';
import type { Observations } from '../../core/observations';
import { strandedAxis } from '../../preprocess/strands';
import type { Profiles } from './profiles';

interface Candidate {
  shared: Axis;
  profiles: Profiles;
  length: number;
  labels: string[] | null;
  /** Undefined when they can only be paired by position. */
  pairing?: Pairing;
}

export interface SharedAxis extends Pick<Candidate, 'shared' | 'profiles'> {
  /** For each position on the shared axis of the data, its row of the profiles, or -1. */
  partners: number[];
  notes: string[];
}

const EXAMPLES = 3;

/** `isTrainingData` lifts the one ambiguity that is harmless: either side gives the run's own factor back. */
export function findSharedAxis(
  data: Observations,
  ways: Profiles[],
  { shared, match }: Pick<ProjectOptions, 'shared' | 'match'>,
  isTrainingData: boolean,
): SharedAxis {
  const candidates = (shared ? [shared] : AXES).flatMap((axis) =>
    ways.map((profiles): Candidate => {
      const labels = data.labels[axis];
      const pairing =
        match === 'position'
          ? undefined
          : (pairLabels(labels, profiles.featureLabels) ?? pairByPositions(labels, data.matrix[axis], profiles));
      return { shared: axis, profiles, length: data.matrix[axis], labels, pairing };
    }),
  );
  let fitting = candidates.filter((one) => (one.pairing ? mostlyMatches(one) : match !== 'labels' && sameLength(one)));
  if (fitting.length === 0) throw noFit(data, candidates, match);

  const preferences: ((candidate: Candidate) => boolean)[] = [
    ({ profiles }) => profiles.factor.columns <= profiles.factor.rows,
    ({ pairing }) => pairing !== undefined,
    (one) => sameLength(one) && one.pairing?.matched === one.length,
    ({ shared, profiles }) => shared === profiles.axis,
  ];
  for (const preferred of preferences) {
    if (fitting.some(preferred)) fitting = fitting.filter(preferred);
  }
  if (fitting.length > 1 && !isTrainingData) {
    throw new InputError(
      "Both the data's rows and its columns fit what is projected onto. Say which side they share: " +
        '--shared rows holds W fixed and fits new columns; --shared columns holds H fixed and fits new rows.',
      { option: 'shared', values: [...AXES] },
    );
  }
  const chosen = fitting.reduce((best, one) => (one.length >= best.length ? one : best));
  const partners = chosen.pairing?.partners ?? Array.from({ length: chosen.length }, (_, position) => position);
  return { shared: chosen.shared, profiles: chosen.profiles, partners, notes: describe(chosen) };
}

/** A run that chose among unlabelled features knows where each of them was. */
function pairByPositions(labels: string[] | null, length: number, { positions }: Profiles): Pairing | undefined {
  if (labels || !positions || positions.some((position) => position >= length)) return undefined;
  const partners = Array.from({ length }, () => -1);
  positions.forEach((position, row) => (partners[position] = row));
  return { partners, matched: positions.length, respelling: 'taking positions for labels' };
}

function sameLength({ length, profiles }: Candidate): boolean {
  return length === profiles.factor.rows;
}

/** A few labels in common are chance, or the sign of a wrong file. */
function mostlyMatches({ length, profiles, pairing }: Candidate): boolean {
  return 2 * (pairing?.matched ?? 0) >= Math.min(length, profiles.factor.rows);
}

function describe({ shared, profiles, length, labels, pairing }: Candidate): string[] {
  if (!pairing) return [`The data's ${length} ${shared} were paired with theirs by position, not by label.`];

  const { matched, partners, respelling } = pairing;
  const notes = [`${matched} of the data's ${shared} were matched by label${respelling ? `, ${respelling}` : ''}.`];
  const unknown = labels?.filter((_, position) => partners[position] < 0) ?? [];
  if (unknown.length > 0) {
    notes.push(`Left out ${unknown.length} of the data's ${shared}, which the components lack: ${examples(unknown)}.`);
  }
  const used = new Set(partners);
  const absent = profiles.featureLabels?.filter((_, row) => !used.has(row)) ?? [];
  if (absent.length > 0) {
    notes.push(
      `The data lacks ${absent.length} of the components' labels, which were not fitted: ${examples(absent)}.`,
    );
  }
  return notes;
}

function noFit(data: Observations, candidates: Candidate[], match: ProjectOptions['match']): InputError {
  if (strandedAxis(data)) {
    return new InputError(
      'The data counts each mutation type by strand, as in T:A[C>A]A, and the profiles do not. Add the strands up with --sum-strands.',
      { option: 'sumStrands', values: ['true'] },
    );
  }
  const { matrix } = data;
  const labelled = candidates.filter(({ pairing }) => pairing);
  const closest = labelled.find(sameLength) ?? labelled.find(({ pairing }) => pairing?.matched);
  if (closest) {
    const { shared, length, labels, profiles, pairing } = closest;
    const byPosition = sameLength(closest);
    return new InputError(
      `Only ${pairing?.matched} of the data's ${length} ${shared} have a label that the components know. ` +
        `The data has ${examples(labels)}; the components have ${examples(profiles.featureLabels)}. ` +
        `Write the labels alike${byPosition ? ', or give --match position if both are in the same order' : ''}.`,
      byPosition ? { option: 'match', values: ['position'] } : undefined,
    );
  }
  if (match === 'labels' && labelled.length === 0) {
    return new InputError('--match labels needs labels in both the data and the components. Give --match position.');
  }
  const lengths = [...new Set(candidates.map(({ profiles }) => profiles.factor.rows))].join(' or ');
  const sides = [...new Set(candidates.map(({ shared }) => shared))].join(' or ');
  return new InputError(
    `The data is ${matrix.rows} × ${matrix.columns}, but the components need ${lengths} ${sides}, and no labels match. ` +
      'Check that the files belong together, and with "nmf inspect" how each is read.',
  );
}

function examples(labels: string[] | null): string {
  const quoted = (labels ?? []).slice(0, EXAMPLES).map((label) => `"${label}"`);
  return quoted.join(', ') + (labels && labels.length > EXAMPLES ? ' and others' : '');
}
