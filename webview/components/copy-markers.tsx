import type { JSX } from 'preact';
import { Button } from '../controls/toolkit';
import { ask } from '../state/host';
import { showError } from '../state/job';
import { namedRun } from '../state/runs';

/** Copies one component's markers, or a column for each. */
export function CopyMarkers({ component }: { component?: number }): JSX.Element {
  const copy = (): void => void ask('copyMarkers', { ...namedRun.value, component }).catch(showError);
  return (
    <Button appearance="icon" aria-label="Copy markers" onClick={copy}>
      Copy markers
    </Button>
  );
}
