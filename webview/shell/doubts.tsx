import type { JSX } from 'preact';
import type { Doubt } from '../../src/contract/meaning';
import type { Run } from '../../src/contract/run';
import { Button } from '../controls/toolkit';
import { factorsOf, nameAt } from '../../src/figures/factor';
import { applyRemedy, changeOptions } from '../state/actions';
import { hasInput } from '../state/inputs';
import { outdated } from '../state/job';
import { persistent } from '../state/persistent';
import { shown } from '../state/runs';
import { tab } from '../state/view';
import { Notice } from './notice';

/** The others wait until one of these is dismissed, and are among the notes meanwhile. */
const MOST_SHOWN = 2;

const scalingDeclined = persistent('scalingDeclined', false);
const dismissed = persistent<string[]>('dismissedDoubts', []);

/** Reasons to distrust the result on show, each with its remedy. */
export function Doubts(): JSX.Element | null {
  const run = shown.value?.run;
  if (!run) return null;
  const dominance = describeDominance(run);
  const doubts = run.doubts.filter(({ message }) => !dismissed.value.includes(message));
  return (
    <>
      {dominance && (
        <Notice text={dominance} onDismiss={() => (scalingDeclined.value = true)}>
          <Button onClick={() => changeOptions({ scale: 'columns' })}>Scale columns</Button>
          {tab.value !== 'Data' && <Button onClick={() => (tab.value = 'Data')}>Leave columns out…</Button>}
        </Notice>
      )}
      {doubts.slice(0, dominance ? MOST_SHOWN - 1 : MOST_SHOWN).map((doubt) => (
        <DoubtNotice key={doubt.message} {...doubt} />
      ))}
    </>
  );
}

function DoubtNotice({ message, remedy }: Doubt): JSX.Element {
  return (
    <Notice text={message} onDismiss={() => (dismissed.value = [...dismissed.value, message])}>
      {remedy && hasInput.value && (
        <Button disabled={outdated.value} onClick={() => applyRemedy(remedy)}>
          {remedy.label}
        </Button>
      )}
    </Notice>
  );
}

/** A recipe has already settled how much each column counts. */
function describeDominance(run: Run): string | undefined {
  const { dominantColumns, settings, projection } = run;
  if (scalingDeclined.value || !hasInput.value || projection) return undefined;
  if (dominantColumns.length === 0 || settings.scale !== 'none' || settings.recipe !== 'none') return undefined;
  const names = dominantColumns.map((column) => nameAt(factorsOf(run).columns, column));
  const list = names.length > 3 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return `${new Intl.ListFormat('en').format(list)} ${names.length > 1 ? 'hold' : 'holds'} nearly all of the squared norm, so the other columns hardly count.`;
}
