import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formatShare } from '../model/format';
import { components, selected, toggleSelected } from '../state/runs';
import './component-bar.css';

function onKeyDown({ key, target }: KeyboardEvent): void {
  const chip = target as HTMLElement;
  const next = { ArrowLeft: chip.previousElementSibling, ArrowRight: chip.nextElementSibling }[key];
  (next as HTMLElement | null | undefined)?.focus();
}

/** The legend of every view, and the place to select a component. */
export function ComponentBar(): JSX.Element {
  const bar = useRef<HTMLDivElement>(null);
  const chosen = selected.value;
  useEffect(() => {
    const chip = bar.current?.children[chosen?.index ?? -1] as HTMLElement | undefined;
    if (chip) bar.current?.scrollTo({ left: chip.offsetLeft - bar.current.clientWidth / 2 });
  }, [chosen?.index]);

  const few = components.value.length <= 6;
  return (
    <div class="legend-chips">
      <span class="muted when-wide" aria-hidden="true">
        Components
      </span>
      <div class="chips" role="toolbar" aria-label="Components" ref={bar} onKeyDown={onKeyDown}>
        {components.value.map((component) => {
          const description = `${component.name}, ${formatShare(component.share)} of the fit`;

          return (
            <button
              aria-pressed={component === chosen}
              aria-label={description}
              title={description}
              tabIndex={component.index === (chosen?.index ?? 0) ? 0 : -1}
              style={{ '--colour': component.colour }}
              onClick={() => toggleSelected(component)}
            >
              <span class="swatch" style={{ background: component.colour }} />
              <span class="caption">{component.shortName}</span>
              {(few || component === chosen) && <span class="muted">{formatShare(component.share)}</span>}
            </button>
          );
        })}
      </div>
    </div>
  );
}
