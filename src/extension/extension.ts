import * as vscode from 'vscode';
import { chooseDataFile, chooseSample, selectedText } from './choose-input';
import type { Origin } from './host/editor';
import { attachPanel } from './panel';
import { sweepStores } from './host/panel-store';

const PANEL = 'additiveNmf.panel';
const SAVED_RUN_EDITOR = 'additiveNmf.savedRun';

// Redrawing a hidden panel from nothing would mean sending all its factors again.
const PANEL_OPTIONS = { retainContextWhenHidden: true };

export function activate(context: vscode.ExtensionContext): void {
  const open = (origin: Origin | undefined): void => {
    if (!origin) return;
    const panel = vscode.window.createWebviewPanel(PANEL, 'NMF', vscode.ViewColumn.Active, PANEL_OPTIONS);
    attachPanel(context, panel, { origin });
  };

  context.subscriptions.push(
    vscode.commands.registerCommand('additiveNmf.factorize', async (target?: unknown) =>
      open(await chooseDataFile(target)),
    ),
    vscode.commands.registerCommand('additiveNmf.factorizeSelection', () => open(selectedText())),
    vscode.commands.registerCommand('additiveNmf.openSample', async (name?: unknown) =>
      open(await chooseSample(context.extensionUri, name)),
    ),
    vscode.window.registerWebviewPanelSerializer(PANEL, {
      deserializeWebviewPanel: async (panel) => attachPanel(context, panel, {}),
    }),
    vscode.window.registerCustomEditorProvider(
      SAVED_RUN_EDITOR,
      {
        openCustomDocument: (uri: vscode.Uri) => ({ uri, dispose: () => undefined }),
        resolveCustomEditor: ({ uri }, panel) => attachPanel(context, panel, { savedRun: uri }),
      },
      { webviewOptions: PANEL_OPTIONS },
    ),
  );
  void sweepStores(context.globalStorageUri.fsPath);
}
