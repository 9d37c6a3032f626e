import * as vscode from 'vscode';
import type { Origin } from './host/editor';
import { attachPanel } from './panel';

export const PANEL = 'additiveNmf.panel';

// Redrawing a hidden panel from nothing would mean sending all its factors again.
export const PANEL_OPTIONS = { retainContextWhenHidden: true };

const LONGEST_TURN_MS = 10_000;

/** Opens panels in turn: the editor gives no page, and so no run, to one that the next has covered before it was drawn. */
export function panelOpener(context: vscode.ExtensionContext): (origin: Origin | undefined) => Promise<void> {
  let turn: Promise<unknown> = Promise.resolve();
  return async (origin) => {
    if (!origin) return;
    const opened = turn.then(() => openPanel(context, origin));
    turn = opened.then(pageHasStarted, () => undefined);
    await opened;
  };
}

function openPanel(context: vscode.ExtensionContext, origin: Origin): vscode.WebviewPanel {
  // Each step of the debugger brings the source to the front.
  const column = origin.variable ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  const panel = vscode.window.createWebviewPanel(PANEL, 'NMF', column, PANEL_OPTIONS);
  attachPanel(context, panel, { origin });
  return panel;
}

/** Or the panel has been closed, or has had its time. */
function pageHasStarted(panel: vscode.WebviewPanel): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(done, LONGEST_TURN_MS);
    const listeners = vscode.Disposable.from(panel.webview.onDidReceiveMessage(done), panel.onDidDispose(done));
    function done(): void {
      clearTimeout(timer);
      listeners.dispose();
      resolve();
    }
  });
}
