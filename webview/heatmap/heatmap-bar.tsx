import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { otherAxis } from '../../src/core/axis';
import { groupedBy } from '../components/subject';
import { Field } from '../controls/field';
import { Popover } from '../controls/popover';
import { Checkbox, Dropdown, TextField } from '../controls/toolkit';
import { formatCount } from '../model/format';
import { shown } from '../state/runs';
import { display } from '../state/view';
import { COLOUR_MAPS, SCALE_NAMES, type ScaleKind } from '../../src/figures/colour-scale';
import { jumpTo, matches, query, showAll, sortedBy } from './data-axes';
import { annotationsAlong } from './tracks';

type Display = typeof display.value;

const change = (changes: Partial<Display>): void => void (display.value = { ...display.value, ...changes });

/** The controls that all heatmaps of a run share. */
export function HeatmapBar({ hasComponents }: { hasComponents: boolean }): JSX.Element {
  const { grouped, colourMap, scale, perComponent } = display.value;
  return (
    <div class="bar heatmap-bar">
      <Search />
      <SortBy />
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

function SortBy(): JSX.Element | null {
  const run = shown.value?.run;
  const axes = run ? [run.samples, otherAxis(run.samples)] : [];
  const names = new Set(axes.flatMap((axis) => (run ? annotationsAlong(run, axis) : [])).map(({ name }) => name));
  if (names.size === 0) return null;
  const sorting = axes.map((axis) => sortedBy.value[axis]?.name);
  return (
    <Dropdown
      label="Sort by"
      value={sorting[1] ?? sorting[0] ?? ''}
      choices={[['', 'not sorted'], ...[...names].map((name): [string, string] => [name, `by ${name}`])]}
      onChange={(name) => (groupedBy.value = name)}
    />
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
