import type { JSX } from 'preact';

const LENS = 'M11 6.5a4.5 4.5 0 1 1-9 0a4.5 4.5 0 0 1 9 0M9.8 9.8L14 14';

/** Strokes on a 16 × 16 grid. */
const PATHS = {
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  close: 'M4 4l8 8M12 4l-8 8',
  down: 'M4.5 6.5L8 10l3.5-3.5',
  up: 'M4.5 10L8 6.5l3.5 3.5',
  back: 'M13 8H3M7 4L3 8l4 4',
  zoomIn: `${LENS}M4.5 6.5h4M6.5 4.5v4`,
  zoomOut: `${LENS}M4.5 6.5h4`,
  whole: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  save: 'M8 2v8M4.5 7L8 10.5L11.5 7M2.5 11v2.5h11V11',
  info: 'M14.5 8a6.5 6.5 0 1 1-13 0a6.5 6.5 0 0 1 13 0M8 7v4.5M8 4.5v1.2',
  warning: 'M8 2l6.5 11.5h-13zM8 6v4M8 11v1.2',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
