import type { JSX } from 'preact';
import type { KeptRun } from '../../src/contract/protocol';
import { AXES, type Axis } from '../../src/core/axis';
import { Figure } from '../controls/figure';
import { Dropdown } from '../controls/toolkit';
import { formatShare } from '../model/format';
import { sidesOf } from '../model/side';
import { persistent } from '../state/persistent';
import { components, select } from '../state/runs';
import { tellingAxis } from './drawing-style';
import { Profile } from './profile';
import { chosenDrawing, StyleControls } from './style-controls';

const chosenAxis = persistent<Axis | null>('galleryAxis', null);

export function Gallery({ run }: KeptRun): JSX.Element {
  const sides = sidesOf(run);
  const side = sides[chosenAxis.value ?? tellingAxis(run)];
  const drawing = chosenDrawing(run, side);
  return (
    <>
      <div class="bar">
        <Dropdown
          label="Side to draw"
          value={side.axis}
          choices={AXES.map((axis) => [axis, `${sides[axis].factor}, over the ${axis}`])}
          onChange={(axis) => (chosenAxis.value = axis as Axis)}
        />
        <StyleControls key={side.axis} run={run} side={side} />
        <span class="spacer" />
        <span class="muted when-wide">Select a component to name it and see more.</span>
      </div>
      <div class="gallery">
        <Figure title="All components">
          <div
            class={`cards ${drawing.style === 'image' ? 'image' : drawing.style === 'bars' && side.labels ? 'list' : 'wide'}-cards`}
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
                <Profile compact {...{ side, component, drawing }} />
              </button>
            ))}
          </div>
        </Figure>
      </div>
    </>
  );
}
