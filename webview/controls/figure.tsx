import { createContext, type ComponentChildren, type JSX } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { onPaper, titled } from '../../src/figures/page';
import type { Picture } from '../../src/figures/shapes';
import { svgText } from '../../src/figures/svg';
import { paintPicture } from '../drawing/paint-picture';
import '../drawing/pictures.css';
import { pngOf, snapshot } from '../drawing/snapshot';
import { ask } from '../state/host';
import { showError } from '../state/job';
import { Icon } from './icons';

interface Props {
  title: string;
  detail?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
}

type Source = { current: () => Picture };

const Offer = createContext<(source: Source | undefined) => void>(() => undefined);

/** Tells the figure around a component what to save. A figure that is told nothing is a bitmap. */
export function useSavedPicture(draw: () => Picture): void {
  const [offer, source] = [useContext(Offer), useRef(draw)];
  source.current = draw;
  useLayoutEffect(() => {
    offer(source);
    return () => offer(undefined);
  }, []);
}

/** A titled picture that can be saved. */
export function Figure({ title, detail, tools, children }: Props): JSX.Element {
  const figure = useRef<HTMLElement>(null);
  const [source, setSource] = useState<Source>();

  async function save(extension: 'png' | 'svg'): Promise<void> {
    const picture = source && titled(source.current(), title, detail);
    const bytes =
      picture && extension === 'svg'
        ? new TextEncoder().encode(svgText(onPaper(picture)))
        : await pngOf(picture ? paintPicture(picture) : snapshot(figure.current as HTMLElement));
    await ask('saveFigure', { title, extension, bytes });
  }
  const saver = (extension: 'png' | 'svg'): JSX.Element => {
    const label = `Save ${title} as ${extension.toUpperCase()}`;
    return (
      <button class="format" aria-label={label} title={label} onClick={() => save(extension).catch(showError)}>
        {extension.toUpperCase()}
      </button>
    );
  };
  return (
    <figure ref={figure} aria-label={title}>
      <figcaption>
        <h2 class="caption">{title}</h2>
        <span class="caption muted" title={detail}>
          {detail}
        </span>
        <span class="tools">
          {tools}
          <Icon name="save" />
          {saver('png')}
          {source && saver('svg')}
        </span>
      </figcaption>
      <Offer.Provider value={setSource}>{children}</Offer.Provider>
    </figure>
  );
}
