import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { snapshot } from '../drawing/snapshot';
import { ask } from '../state/host';
import { showError } from '../state/job';
import { IconButton } from './toolkit';

interface Props {
  title: string;
  detail?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

/** A titled picture that can be saved as a PNG. */
export function Figure({ title, detail, tools, children }: Props): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  function save(): void {
    snapshot(figure.current as HTMLElement)
      .then((bytes) => ask('savePng', { figure: title, bytes }))
      .catch(showError);
  }
  return (
    <figure ref={figure} aria-label={title}>
      <figcaption>
        <h2 class="caption">{title}</h2>
        <span class="caption muted" title={detail}>
          {detail}
        </span>
        <span class="tools">
          {tools}
          <IconButton icon="save" label={`Save ${title} as PNG`} onClick={save} />
        </span>
      </figcaption>
      {children}
    </figure>
  );
}
