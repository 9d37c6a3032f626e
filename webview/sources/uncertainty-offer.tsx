import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Button } from '../controls/toolkit';
import { Notice } from '../shell/notice';
import { changeOptions } from '../state/actions';
import { ask } from '../state/host';
import { data, fitOptions } from '../state/inputs';
import { showError } from '../state/job';
import { persistent } from '../state/persistent';

const declined = persistent('uncertaintiesDeclined', false);

/** Offers a file beside the input that is named like its uncertainties. */
export function UncertaintyOffer(): JSX.Element | null {
  const [found, setFound] = useState<string | null>(null);
  const inputPath = data.value?.input.path;
  useEffect(() => {
    setFound(null);
    if (!inputPath) return undefined;
    const leaving = new AbortController();
    ask('findUncertainties', {}, leaving).then(setFound, showError);
    return () => leaving.abort();
  }, [inputPath]);

  const { uncertainty, weights } = fitOptions.value;
  if (!found || declined.value || uncertainty || weights) return null;
  return (
    <Notice
      text={`${found.split(/[\\/]/).at(-1)} looks like the uncertainties of this data.`}
      onDismiss={() => (declined.value = true)}
    >
      <Button onClick={() => changeOptions({ uncertainty: found })}>Use them</Button>
    </Notice>
  );
}
