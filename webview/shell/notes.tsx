import type { JSX } from 'preact';
import { Icon } from '../controls/icons';
import { formatCount } from '../model/format';
import { inPanelTerms } from '../model/options';
import { shown } from '../state/runs';

/** The run's remarks at the foot of the panel: the first in one line, and all of them on a click. */
export function Notes(): JSX.Element | null {
  const run = shown.value?.run;
  const notes = [
    ...new Set(run ? [...run.doubts.map(({ message }) => message), ...run.notes, ...run.input.notes] : []),
  ].map(inPanelTerms);
  if (notes.length === 0) return null;
  return (
    <details class="footnotes">
      <summary>
        <Icon name="info" />
        <b>{formatCount(notes.length, 'note')}</b>
        <span class="caption">{notes.join(' ')}</span>
      </summary>
      <ul class="notes">
        {notes.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
    </details>
  );
}
