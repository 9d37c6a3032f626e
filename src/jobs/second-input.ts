// Files beside the data: profiles, a start. Whatever is learnt in reading and aligning one becomes a note of the run.
import { basename } from 'node:path';
import type { ReadOptions } from '../contract/reading';
import type { Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { pairLabels } from '../core/match-labels';
import type { DenseMatrix } from '../core/matrix';
import { select, type Observations } from '../core/observations';
import { allBut } from '../core/select';
import { list, quote } from '../core/wording';
import { readFactor } from '../io/read-factor';
import type { JobContext } from './job-context';

export interface SecondInput extends Observations<DenseMatrix> {
  /** Opens its notes and refusals: "--onto profiles.csv". */
  title: string;
  notes: string[];
}

/** A sentence that names a reading option. Those apply to the data alone, so they are no remedy here. */
const ADVICE_ON_FLAGS = /(?<=\.) (?:[^."]|"[^"]*")*--[a-z].*$/;

export async function readSecondInput(
  path: string,
  flag: string,
  job: JobContext,
  options: ReadOptions = {},
): Promise<SecondInput> {
  const title = `${flag} ${basename(path)}`;
  const { notes, ...observations } = await readFactor(path, flag, options, job.fileMonitor('reading')).catch(
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(error.message.replace(ADVICE_ON_FLAGS, ' Correct the file, or save it as a plain CSV.'));
    },
  );
  return { ...observations, title, notes: notes.map((note) => `${title}: ${note.replace(ADVICE_ON_FLAGS, '')}`) };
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
