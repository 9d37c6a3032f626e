import { render } from 'preact';
import './base.css';
import { App } from './shell/app';
import { start } from './state/actions';
import { connect, type Host } from './state/host';
import { restoreState } from './state/persistent';

/** Fills the page with the panel. A page holds one. */
export function mountPanel(host: Host): void {
  connect(host);
  restoreState(host);
  void start();
  render(<App />, document.getElementById('nmf') as HTMLElement);
}
