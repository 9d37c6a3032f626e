// The panel's entry in VS Code.
import { mountPanel } from './mount';

const editor = acquireVsCodeApi<Record<string, unknown>>();

mountPanel({
  post: (message) => editor.postMessage(message),
  listen: (receive) => window.addEventListener('message', ({ data }) => receive(data)),
  getState: () => editor.getState(),
  setState: (state) => editor.setState(state),
});
