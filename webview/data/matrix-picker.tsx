import type { JSX } from 'preact';
import { digits } from '../../src/core/wording';
import { replaceReading } from '../state/actions';
import { data, readOptions } from '../state/inputs';
import { panelError } from '../state/job';
import './matrix-picker.css';

/** The matrices of a container with their shapes: those of the file that was read, or those that a refusal offers. */
export function MatrixPicker(): JSX.Element | null {
  const choice = panelError.value?.choice;
  const isAsked = choice?.option === 'key';
  const offered = isAsked
    ? choice.values.map((key, position) => [key, choice.details?.[position] ?? ''])
    : (data.value?.matrices ?? []).map(({ key, shape, sparse }) => [
        key,
        shape.map(digits).join(' × ') + (sparse ? ', sparse' : ''),
      ]);
  if (offered.length < (isAsked ? 1 : 2)) return null;
  const current = isAsked ? undefined : data.value?.guesses.find(({ option }) => option === 'key')?.value;
  // What was said about one matrix's rows and columns does not hold for another's.
  const choose = (key: string): void =>
    replaceReading({ ...readOptions.value, key, sampleAxis: undefined, dropRows: undefined, dropColumns: undefined });
  return (
    <div class="matrix-picker" role="group" aria-label="Matrices in the file">
      {offered.map(([key, shape]) => (
        <button key={key} title={key} aria-pressed={key === current} onClick={() => key !== current && choose(key)}>
          <b>{key}</b> <span>{shape}</span>
        </button>
      ))}
    </div>
  );
}
