import { render } from 'preact';
import './base.css';
import { App } from './shell/app';
import { start } from './state/actions';

void start();
render(<App />, document.getElementById('nmf') as HTMLElement);
