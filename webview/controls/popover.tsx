import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Icon } from './icons';
import { Button, type ButtonProps } from './toolkit';

interface Props extends Pick<ButtonProps, 'appearance' | 'disabled'> {
  label: string;
  children: ComponentChildren;
}

/** A button that drops a small sheet. Escape closes it, as does a click outside or on an action inside. */
export function Popover({ label, children, ...button }: Props): JSX.Element {
  const [open, setOpen] = useState(false);
  const anchor = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const closeIfOutside = ({ target }: Event): void =>
      void (anchor.current?.contains(target as Node) || setOpen(false));
    const events = open ? ['pointerdown', 'focusin'] : [];
    for (const type of events) document.addEventListener(type, closeIfOutside);
    return () => events.forEach((type) => document.removeEventListener(type, closeIfOutside));
  }, [open]);

  function close(): void {
    setOpen(false);
    (anchor.current?.firstElementChild as HTMLElement).focus();
  }

  return (
    <div class="popover" ref={anchor} onKeyDownCapture={({ key }) => key === 'Escape' && close()}>
      <Button {...button} aria-label={label} aria-expanded={open} onClick={() => setOpen(!open)}>
        {label}
        <Icon name="down" />
      </Button>
      {open && !button.disabled && (
        <div
          class="sheet"
          role="group"
          aria-label={label}
          onClick={({ target }) => (target as Element).closest('.action') && close()}
        >
          {children}
        </div>
      )}
    </div>
  );
}
