import type { ComponentChildren, JSX } from 'preact';

interface Props {
  title: string;
  text?: string;
  /** What the user can do about it. */
  children?: ComponentChildren;
}

/** Stands where there is nothing to draw yet. */
export function Placeholder({ title, text, children }: Props): JSX.Element {
  return (
    <div class="placeholder">
      <h2>{title}</h2>
      {text && <p class="muted">{text}</p>}
      <div class="bar">{children}</div>
    </div>
  );
}
