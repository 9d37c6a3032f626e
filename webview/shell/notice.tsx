import type { ComponentChildren, JSX } from 'preact';
import { Icon } from '../controls/icons';
import { IconButton } from '../controls/toolkit';
import { inPanelTerms } from '../model/options';
import './notices.css';

interface NoticeProps {
  text: string;
  kind?: 'info' | 'warning' | 'error';
  onDismiss?: () => void;
  children?: ComponentChildren;
}

export function Notice({ text, kind = 'info', onDismiss, children }: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${kind}-notice`} role={kind === 'info' ? 'note' : 'alert'}>
      <Icon name={kind === 'info' ? 'info' : 'warning'} />
      <div class="bar">
        <p>{inPanelTerms(text)}</p>
        <div class="bar">{children}</div>
      </div>
      {onDismiss && <IconButton icon="close" label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
