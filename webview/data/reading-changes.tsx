import type { JSX } from 'preact';
import { Button } from '../controls/toolkit';
import { formatCount } from '../model/format';
import { replaceReading } from '../state/actions';
import { data, readOptions } from '../state/inputs';
import { tab } from '../state/view';
import './data.css';

/** One quiet line for what the reader decided that shapes the matrix, and for a value that may mean "not measured". */
export function ReadingChanges(): JSX.Element | null {
  const { changes = [], standIn } = data.value ?? {};
  if (changes.length === 0 && !standIn) return null;
  const text = changes.length > 0 ? `As read: ${changes.join('; ')}.` : '';
  return (
    <p class="reading-changes muted">
      <span title={text}>
        {standIn && `${standIn.value} fills ${formatCount(standIn.cells, 'cell')}, and may mean “not measured”. `}
        {text}
      </span>
      <StandInButton appearance="secondary" />
      {text && tab.value !== 'Data' && (
        <Button appearance="icon" aria-label="Review how the file was read" onClick={() => (tab.value = 'Data')}>
          Review
        </Button>
      )}
    </p>
  );
}

/** Takes a value such as −200 as missing, if the data has one. */
export function StandInButton({ appearance }: { appearance: 'primary' | 'secondary' }): JSX.Element | null {
  const value = data.value?.standIn?.value;
  if (value === undefined) return null;
  const { missingValue } = readOptions.value;
  const marked = missingValue === undefined ? String(value) : [missingValue, String(value)].flat();
  return (
    <Button appearance={appearance} onClick={() => replaceReading({ ...readOptions.value, missingValue: marked })}>
      Take {value} as missing
    </Button>
  );
}
