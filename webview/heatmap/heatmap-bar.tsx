import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Field } from '../controls/field';
import { Popover } from '../controls/popover';
import { Checkbox, Dropdown, TextField } from '../controls/toolkit';
import { formatCount } from '../model/format';
import { display } from '../state/view';
import { COLOUR_MAPS, SCALE_NAMES, type ScaleKind } from '../../src/figures/colour-scale';
import { jumpTo, matches, query, showAll } from './data-axes';

type Display = typeof display.value;

const change = (changes: Partial<Display>): void => void (display.value = { ...display.value, ...changes });

/** The controls that all heatmaps of a run share. */
export function HeatmapBar({ hasComponents }: { hasComponents: boolean }): JSX.Element {
  const { grouped, colourMap, scale, perComponent } = display.value;
  return (
    <div class="bar heatmap-bar">
      <Search />

      <Checkbox label="Group by component" checked={grouped} onChange={(on) => change({ grouped: on })} />
      <Popover label="Colours" appearance="icon">
        <Field label="Colour map">
          <Dropdown
            label="Colour map"
            value={colourMap ?? ''}
            choices={Object.keys(COLOUR_MAPS).map((name) => [name, name])}
            onChange={(name) => change({ colourMap: name })}
          />
        </Field>
        <Field label="Colour scale">
          <Dropdown
            label="Colour scale"
            value={scale}
            choices={[['auto', 'to suit the values'], ...Object.entries(SCALE_NAMES)]}
            onChange={(kind) => change({ scale: kind as ScaleKind })}
          />
        </Field>
        {hasComponents && (
          <Checkbox
            label="Scale each component to its peak"
            checked={perComponent}
            onChange={(on) => change({ perComponent: on })}
          />
        )}
      </Popover>
    </div>
  );
}

function Search(): JSX.Element {
  const [current, setCurrent] = useState(-1);
  const count = matches.value.length;

  function onInput(text: string): void {
    query.value = text;
    setCurrent(-1);
    if (!text && current >= 0) showAll();
  }

  function onKeyDown({ key, shiftKey }: KeyboardEvent): void {
    if (key === 'Escape') onInput('');
    if (key !== 'Enter' || count === 0) return;
    const next = (shiftKey ? Math.max(current, 0) - 1 + count : current + 1) % count;
    setCurrent(next);
    jumpTo(matches.value[next].axis, matches.value[next].position);
  }

  const tally = current < 0 ? `${formatCount(count)} found, Enter zooms` : `${current + 1} of ${formatCount(count)}`;
  return (
    <>
      <span class="muted" aria-live="polite">
        {query.value.trim() && (count === 0 ? 'No match' : tally)}
      </span>
      <TextField
        class="search"
        label="Find a label"
        placeholder="Find a label"
        value={query.value}
        {...{ onInput, onKeyDown }}
      />
    </>
  );
}
