import { computed } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../controls/icons';
import { Button, IconButton } from '../controls/toolkit';
import { inPanelTerms } from '../model/options';
import { nameAt, factorsOf } from '../model/factor';
import { changeOptions, locateInput, replaceOptions, runAgain } from '../state/actions';
import { inputChanged } from '../state/host';
import { hasInput, inputName } from '../state/inputs';
import { panelError } from '../state/job';
import { persistent } from '../state/persistent';
import { shown } from '../state/runs';
import { tab, warnings } from '../state/view';
import { Remedies } from './remedies';
import './notices.css';

interface NoticeProps {
  text: string;
  kind?: 'info' | 'warning' | 'error';
  onDismiss?: () => void;
  children?: ComponentChildren;
}

function Notice({ text, kind = 'info', onDismiss, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind}-notice`} role={kind === 'info' ? 'note' : 'alert'}>
      <Icon name={kind === 'info' ? 'info' : 'warning'} />
      <div class="bar">
        <p>{inPanelTerms(text)}</p>
        <div class="bar">{children}</div>
      </div>
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}

const scalingDeclined = persistent('scalingDeclined', false);

const dominance = computed(() => {
  const run = shown.value?.run;
  const names = run?.dominantColumns.map((column) => nameAt(factorsOf(run).columns, column)) ?? [];
  if (names.length === 0 || scalingDeclined.value || run?.settings.scale !== 'none' || !hasInput.value)
    return undefined;
  const list = names.length > 3 ? [...names.slice(0, 3), `${names.length - 3} more`] : names;
  return `${new Intl.ListFormat('en').format(list)} ${names.length > 1 ? 'hold' : 'holds'} nearly all of the squared norm, so the other columns hardly count.`;
});

/** What the user should know of, whichever view is showing. */
export function Notices({ withError }: { withError: boolean }): JSX.Element {
  const onto = shown.value?.run.projection?.onto;
  const problem = withError ? panelError.value : null;
  return (
    <div class="notices">
      {problem && (
        <Notice
          kind={problem.kind === 'cancelled' ? 'info' : 'error'}
          text={problem.message}
          onDismiss={() => (panelError.value = null)}
        >
          <Remedies error={problem} />
        </Notice>
      )}
      {inputChanged.value && (
        <Notice kind="warning" text={`${inputName.value} has changed since it was read.`}>
          <Button onClick={runAgain}>Rerun</Button>
        </Notice>
      )}
      {warnings.value.length > 0 && (
        <Notice
          kind="warning"
          text={warnings.value.join(' ')}
          onDismiss={hasInput.value ? () => (warnings.value = []) : undefined}
        >
          {!hasInput.value && <Button onClick={locateInput}>Locate the input…</Button>}
        </Notice>
      )}
      {onto && (
        <Notice text={`Projected onto ${onto.split(/[\\/]/).slice(-2).join('/')}.`}>
          <Button onClick={() => replaceOptions({})}>Factorize freely</Button>
        </Notice>
      )}
      {dominance.value && !onto && (
        <Notice text={dominance.value} onDismiss={() => (scalingDeclined.value = true)}>
          <Button onClick={() => changeOptions({ scale: 'columns' })}>Scale columns</Button>
          {tab.value !== 'Data' && <Button onClick={() => (tab.value = 'Data')}>Leave columns out…</Button>}
        </Notice>
      )}
    </div>
  );
}
