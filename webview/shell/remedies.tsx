import type { JSX } from 'preact';
import { parseOption, withEarlier } from '../../src/contract/options/check';
import { READ_OPTIONS } from '../../src/contract/options/read';
import type { Choice } from '../../src/core/errors';
import { Button } from '../controls/toolkit';
import { MatrixPicker } from '../data/matrix-picker';
import { StandInButton } from '../data/reading-changes';
import { ALL_OPTIONS, describeChoice } from '../model/options';
import {
  changeOptions,
  locateInput,
  pickFileFor,
  replaceOptions,
  replaceReading,
  runAgain,
  switchTo,
} from '../state/actions';
import { data, fitOptions, hasInput, readOptions } from '../state/inputs';
import type { PanelError } from '../state/job';
import { runs } from '../state/runs';
import { optionsOpen, tab } from '../state/view';

const NEGATIVE_WORDS: Record<string, string> = {
  keep: 'Keep them',
  clip: 'Clip to zero',
  shift: 'Shift all cells up',
  missing: 'Take as missing',
};

/** Buttons for the ways out of an error. */
export function Remedies({ error: { choice, stage, kind } }: { error: PanelError }): JSX.Element | null {
  if (stage === 'open' || stage === 'other') return null;
  if (!hasInput.value) return <Button onClick={locateInput}>Locate the input…</Button>;
  const last = runs.value.at(-1);
  const offered = choice && choice.option in ALL_OPTIONS ? choice : undefined;
  const hasStandIn = offered?.option === 'negatives' && !!data.value?.standIn;
  return (
    <>
      {hasStandIn && <StandInButton appearance="primary" />}
      {offered?.option === 'recipe' && fitOptions.value.recipe === 'pmf' && (
        <Button appearance="primary" onClick={() => pickFileFor('uncertainty')}>
          Choose the uncertainties…
        </Button>
      )}
      {offered?.option === 'key' && <MatrixPicker />}
      {offered?.option !== 'key' &&
        offered?.values.map((value) => (
          <Button appearance={hasStandIn ? 'secondary' : 'primary'} onClick={() => choose(offered, value)}>
            {wordsFor(offered, value)}
          </Button>
        ))}
      {!offered && stage !== 'survey' && (
        <Button appearance={kind === 'input' ? 'secondary' : 'primary'} onClick={runAgain}>
          Run again
        </Button>
      )}
      {kind === 'input' && stage !== 'read' && !offered && (
        <Button onClick={() => (optionsOpen.value = true)}>Show options</Button>
      )}
      {kind === 'input' && tab.value !== 'Data' && <Button onClick={() => (tab.value = 'Data')}>Show the data</Button>}
      {fitOptions.value.onto && <Button onClick={() => replaceOptions({})}>End the projection</Button>}
      {last && stage !== 'survey' && <Button onClick={() => switchTo(last)}>Back to run {last.id}</Button>}
    </>
  );
}

function wordsFor({ option }: Choice, value: string): string {
  const spec = ALL_OPTIONS[option];
  return (option === 'negatives' && NEGATIVE_WORDS[value]) || `${spec.label}: ${describeChoice(spec, value)}`;
}

function choose({ option }: Choice, text: string): void {
  const value = parseOption(option, ALL_OPTIONS[option], text);
  if (!(option in READ_OPTIONS)) return changeOptions({ [option]: value });
  const earlier = (readOptions.value as Record<string, unknown>)[option];
  replaceReading({ ...readOptions.value, [option]: withEarlier(ALL_OPTIONS[option], earlier, value) });
}
