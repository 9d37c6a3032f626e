import type { JSX } from 'preact';
import type { KeptRun } from '../../src/contract/protocol';
import { selected } from '../state/runs';
import './components.css';
import { Detail } from './detail';
import { Gallery } from './gallery';

export function ComponentsView(kept: KeptRun): JSX.Element {
  const component = selected.value;
  return component ? (
    <Detail key={`${kept.id} ${component.index}`} kept={kept} component={component} />
  ) : (
    <Gallery {...kept} />
  );
}
