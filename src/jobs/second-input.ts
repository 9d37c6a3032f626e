// Files beside the data: profiles, a start, weights, annotations. Whatever is learnt in reading and aligning one becomes a note of the run.
import { basename } from 'node:path';
import type { ReadOptions } from '../contract/reading';
import { AXES, AXIS_NOUN, otherAxis, type Axis, type ByAxis } from '../core/axis';
import { InputError } from '../core/errors';
import { pairLabels } from '../core/match-labels';
import type { DenseMatrix, Matrix } from '../core/matrix';
import { select, transposed, type Observations } from '../core/observations';
import { allBut } from '../core/select';
import { list, quote } from '../core/wording';
import { readMatrix } from '../io/read';
import { readFactor } from '../io/read-factor';
import type { JobContext } from './job-context';

export interface SecondInput<M extends Matrix = DenseMatrix> extends Observations<M> {
  /** Opens its notes and refusals: "--onto profiles.csv". */
  title: string;
  notes: string[];
}

/** A sentence that names a reading option. Those apply to the data alone, so they are no remedy here. */
const ADVICE_ON_FLAGS = /(?<=\.) (?:[^."]|"[^"]*")*--[a-z].*$/;

/** `read` reads the file in whichever way suits it. */
export async function readSecond<Content extends { notes: string[] }>(
  path: string,
  flag: string,
  read: () => Promise<Content>,
): Promise<Content & { title: string }> {
  const title = `${flag} ${basename(path)}`;
  const content = await read().catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    const problem = error.message
      .replace(`${flag}: `, '')
      .replace(ADVICE_ON_FLAGS, ' Correct the file, or save it as a plain CSV.');
    throw new InputError(`${flag}: ${problem}`);
  });
  return { ...content, title, notes: content.notes.map((note) => `${title}: ${note.replace(ADVICE_ON_FLAGS, '')}`) };
}

/** A factor: no cell is negative or missing, and one side is at most the largest rank. */
export function readSecondFactor(
  path: string,
  flag: string,
  job: JobContext,
  options: ReadOptions = {},
): Promise<SecondInput> {
  return readSecond(path, flag, () => readFactor(path, flag, options, job.fileMonitor('reading')));
}

/** A table with a number for each cell of something else, so a column that is constant or in order is data too. */
export function readSecondTable(path: string, flag: string, job: JobContext): Promise<SecondInput<Matrix>> {
  return readSecond(path, flag, () =>
    readMatrix({ path }, { roles: 'by-name', keepTotals: true }, job.fileMonitor('reading')),
  );
}

/** For each of our rows or columns, its position in an input that must have all of them, and may have more. */
export function positionsIn(
  input: SecondInput<Matrix>,
  axis: Axis,
  ours: string[] | null,
  length: number,
): { positions: number[]; notes: string[] } {
  const { title, matrix, labels } = input;
  const pairing = pairLabels(ours, labels[axis]);
  if (!pairing) {
    if (matrix[axis] !== length) {
      throw new InputError(
        `${title} has ${matrix[axis]} ${axis} where ${length} are needed, and no labels to match them by. Check that the files belong together.`,
      );
    }
    return { positions: allBut(length, []), notes: [`${title}: Its ${axis} were paired with the data's by position.`] };
  }
  const lacking = ours?.filter((_, position) => pairing.partners[position] < 0) ?? [];
  if (lacking.length > 0) {
    throw new InputError(
      `${title} has no ${AXIS_NOUN[axis]} for ${list(lacking.map(quote))}. Add what it lacks, or write the labels alike in both files.`,
    );
  }
  return {
    positions: pairing.partners,
    notes: pairing.respelling ? [`${title}: Its ${axis} were matched ${pairing.respelling}.`] : [],
  };
}

/** The input, turned round if its labels, or else its shape, fit ours better that way. */
export function lyingLike<M extends Matrix>(
  input: SecondInput<M>,
  labels: Observations['labels'],
  shape: ByAxis<number>,
): SecondInput<M> {
  const fit = (turn: (axis: Axis) => Axis): number =>
    AXES.reduce(
      (score, axis) =>
        score +
        (pairLabels(labels[axis], input.labels[turn(axis)])?.matched ?? 0) +
        +(shape[axis] === input.matrix[turn(axis)]) / 4,
      0,
    );
  return fit(otherAxis) > fit((axis) => axis) ? { ...input, ...transposed(input) } : input;
}

/** Puts the rows or columns of an input, which has as many as the data, in the data's order. */
export function alignTo(data: Observations, axis: Axis, input: SecondInput): SecondInput {
  const { title, notes } = input;
  const [ours, theirs] = [data.labels[axis], input.labels[axis]];
  const pairing = pairLabels(ours, theirs);
  if (!pairing || pairing.matched === 0) {
    const why = pairing ? ', since no labels match' : '';
    return { ...input, notes: [...notes, `${title}: Its ${axis} were paired with the data's by position${why}.`] };
  }

  const { partners, respelling } = pairing;
  const unmatched = [...partners.keys()].filter((position) => partners[position] < 0);
  const spare = allBut(partners.length, partners);
  const pairs = unmatched.map(
    (position, at) => `${quote(theirs?.[spare[at]] ?? '')} for ${quote(ours?.[position] ?? '')}`,
  );
  const isInOrder = partners.every((partner, position) => partner < 0 || partner === position);
  if (unmatched.length > 1 && !isInOrder) {
    throw new InputError(
      `${title}: ${unmatched.length} of its ${axis} have a label that the data lacks, and they are in another order. ` +
        `It has ${list(pairs)}. Write the labels as the data does.`,
    );
  }
  const positions = [...partners];
  unmatched.forEach((position, at) => (positions[position] = spare[at]));
  const matching = `${title}: Its ${axis} were matched by label${respelling ? `, ${respelling}` : ''}.`;
  const guess = pairs.length > 0 ? ` Of those left over, it was taken to have ${list(pairs)}.` : '';
  return { ...select(input, axis, positions), title, notes: [...notes, matching + guess] };
}
