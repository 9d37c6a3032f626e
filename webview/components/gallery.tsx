import type { JSX } from 'preact';
import type { KeptRun } from '../../src/contract/protocol';
import { AXES, type Axis } from '../../src/core/axis';
import { Figure } from '../controls/figure';
import { Dropdown } from '../controls/toolkit';
import { formatShare } from '../model/format';
import { factorsOf } from '../../src/figures/factor';
import { persistent } from '../state/persistent';
import { components, select } from '../state/runs';
import { tellingAxis } from '../../src/figures/drawing-style';
import { Profile } from './profile';
import { chosenDrawing, StyleControls } from './style-controls';

const chosenAxis = persistent<Axis | null>('galleryAxis', null);

export function Gallery({ run }: KeptRun): JSX.Element {
  const factors = factorsOf(run);
  const factor = factors[chosenAxis.value ?? tellingAxis(run)];
  const drawing = chosenDrawing(run, factor);
  return (
    <>
      <div class="bar">
        <Dropdown
          label="Factor to draw"
          value={factor.axis}
          choices={AXES.map((axis) => [axis, `${factors[axis].name}, over the ${axis}`])}
          onChange={(axis) => (chosenAxis.value = axis as Axis)}
        />
        <StyleControls key={factor.axis} run={run} factor={factor} />
        <span class="spacer" />
        <span class="muted when-wide">Select a component to name it and see more.</span>
      </div>
      <div class="gallery">
        <Figure title="All components">
          <div
            class={`cards ${drawing.style === 'image' ? 'image' : drawing.style === 'bars' && factor.labels ? 'list' : 'wide'}-cards`}
          >
            {components.value.map((component) => (
              <button
                class="card"
                key={component.index}
                title={component.name}
                style={{ '--colour': component.colour }}
                onClick={() => select(component)}
              >
                <span class="card-title">
                  <b class="caption">{drawing.style === 'image' ? component.shortName : component.name}</b>
                  <span class="caption muted">{formatShare(component.share)}</span>
                </span>
                <Profile compact {...{ factor, component, drawing }} />
              </button>
            ))}
          </div>
        </Figure>
      </div>
    </>
  );
}
