import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { KeptRun } from '../../src/contract/protocol';
import type { Run } from '../../src/contract/run';
import { Figure } from '../controls/figure';
import { Icon } from '../controls/icons';
import { Ranking } from '../controls/ranking';
import { Button, TextField } from '../controls/toolkit';
import { formatCount, formatNumber, formatShare } from '../model/format';
import { nameAt, profileOf, factorsOf, topIndices, type Factor } from '../../src/figures/factor';
import { rename, select, type Component } from '../state/runs';
import { omission, Profile } from './profile';
import { chosenDrawing, StyleControls } from './style-controls';

const TOP = 10;

export function Detail({ kept, component }: { kept: KeptRun; component: Component }): JSX.Element {
  const [error, setError] = useState<string>();
  const { run } = kept;
  const stability = run.stability?.components[component.index];
  return (
    <>
      <div class="bar">
        <Button appearance="icon" aria-label="All components" onClick={() => select(undefined)}>
          <Icon name="back" />
          All components
        </Button>
        <span class="spacer" />
        <span aria-hidden="true">Name</span>
        <TextField
          class="name"
          label="Component name"
          value={component.name}
          onCommit={(name) => setError(rename(kept, component.index, name))}
        />
        <span>
          <b>{formatShare(component.share)}</b> of the fit
          {stability !== undefined && `, stability ${stability.toFixed(2)}`}
        </span>
      </div>
      {error && (
        <p class="error" role="alert">
          {error}
        </p>
      )}
      <div class="pair">
        {Object.values(factorsOf(run)).map((factor) => (
          <Half key={factor.axis} {...{ run, factor, component }} />
        ))}
      </div>
    </>
  );
}

function Half({ run, factor, component }: { run: Run; factor: Factor; component: Component }): JSX.Element {
  const drawing = chosenDrawing(run, factor);
  const entries = useMemo(() => {
    const values = profileOf(factor, component.index);
    return topIndices(values, TOP).map((at) => ({
      name: nameAt(factor, at),
      size: values[at],
      metrics: [formatNumber(values[at])],
    }));
  }, [factor, component.index]);
  const omitted = omission(factor, drawing);
  return (
    <section class="half" aria-label={`Over the ${factor.axis}`}>
      <Figure
        title={`${component.name} in ${factor.name}`}
        detail={`${omitted ? `${omitted} of` : 'over'} ${formatCount(factor.length, factor.noun.toLowerCase())}`}
      >
        <Profile {...{ factor, component, drawing }} />
      </Figure>
      <div class="bar">
        <StyleControls run={run} factor={factor} />
      </div>
      <Ranking headings={[`Top ${factor.axis}`, 'Weight']} entries={entries} colour={component.colour} />
    </section>
  );
}
