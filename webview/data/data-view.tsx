import type { JSX } from 'preact';
import { Placeholder } from '../controls/placeholder';
import { Button } from '../controls/toolkit';
import { formatCount } from '../model/format';
import { describeOptions, inPanelTerms } from '../model/options';
import { replaceReading } from '../state/actions';
import { data, hasInput, readOptions } from '../state/inputs';
import './data.css';
import { MatrixPicker } from './matrix-picker';
import { PreviewTable, RowsLeftOut } from './preview-table';
import { ReadingForm } from './reading-form';

export function DataView(): JSX.Element {
  if (!hasInput.value)
    return <Placeholder title="The input is not at hand" text="The factors can be explored and exported without it." />;
  const info = data.value;
  const negative = info?.summary.negative ? [`${formatCount(info.summary.negative, 'negative cell')}.`] : [];
  const isPivoted = !!info?.guesses.some(({ option, value }) => option === 'pivot' && value !== 'no');
  const hasRoles = !!info?.guesses.some(({ option }) => option === 'labelColumns');
  return (
    <>
      <MatrixPicker />
      <ReadingForm />
      <ul class="notes">
        {[...(info?.input.notes ?? []), ...negative].map((note) => (
          <li>{inPanelTerms(note)}</li>
        ))}
      </ul>
      <div class="bar">
        {info && (
          <p>
            <b>{info.format}, first rows</b>{' '}
            <span class="muted">
              {!isPivoted && `Untick a column to leave it out${hasRoles ? ', or choose its role' : ''}.`}
            </span>
          </p>
        )}
        <span class="spacer" />
        {describeOptions(readOptions.value).length > 0 && (
          <Button onClick={() => replaceReading({})}>Undo my changes</Button>
        )}
      </div>
      {info && <RowsLeftOut {...info.preview} />}
      {info && <PreviewTable {...info.preview} isPivoted={isPivoted} hasRoles={hasRoles} />}
    </>
  );
}
