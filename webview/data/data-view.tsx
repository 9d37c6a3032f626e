import type { JSX } from 'preact';
import { Placeholder } from '../controls/placeholder';
import { Button } from '../controls/toolkit';
import { formatCount } from '../model/format';
import { describeOptions, inPanelTerms } from '../model/options';
import { replaceReading } from '../state/actions';
import { data, hasInput, readOptions } from '../state/inputs';
import './data.css';
import { PreviewTable } from './preview-table';
import { ReadingForm } from './reading-form';

export function DataView(): JSX.Element {
  if (!hasInput.value)
    return <Placeholder title="The input is not at hand" text="The factors can be explored and exported without it." />;
  const info = data.value;
  const negative = info?.summary.negative ? [`${formatCount(info.summary.negative, 'negative cell')}.`] : [];
  return (
    <>
      <ReadingForm />
      <ul class="notes">
        {[...(info?.input.notes ?? []), ...negative].map((note) => (
          <li>{inPanelTerms(note)}</li>
        ))}
      </ul>
      <div class="bar">
        {info && (
          <p>
            <b>{info.format}, first rows</b> <span class="muted">Untick a column to leave it out.</span>
          </p>
        )}
        <span class="spacer" />
        {describeOptions(readOptions.value).length > 0 && (
          <Button onClick={() => replaceReading({})}>Undo my changes</Button>
        )}
      </div>
      {info && <PreviewTable {...info.preview} />}
    </>
  );
}
