import * as vscode from 'vscode';
import type { ToPanel } from '../contract/protocol';
import { Cancelled } from '../core/errors';
import { Session } from '../session/session';
import { pickDataFile } from './choose-input';
import { TakeAway } from './exporter';
import { Work, type Beginning } from './nmf-document';
import { serve, type Handlers } from './rpc-server';
import { withThreadLimit } from './settings';
import { loadPage } from './webview-page';

/** Gives a webview panel its page and its worker, until it is closed. */
export function attachPanel(context: vscode.ExtensionContext, panel: vscode.WebviewPanel, beginning: Beginning): void {
  loadPage(panel.webview, context.extensionUri);
  const session = new Session();
  const work = new Work(context.globalStorageUri, session, beginning, () => {
    void panel.webview.postMessage({ type: 'inputChanged' } satisfies ToPanel);
  });
  const retitle = (detail = ''): void => {
    // A saved run's tab is named after its file.
    if (!beginning.savedRun) panel.title = `NMF: ${work.name}${detail}`;
  };
  if (beginning.origin) retitle();
  if (!beginning.savedRun) panel.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'tab-icon.svg');

  const parts = vscode.Disposable.from(
    serve(panel.webview, handlers(session, work, retitle)),
    // File watchers miss changes on some network drives.
    panel.onDidChangeViewState(() => panel.visible && work.checkInput()),
    work,
    session,
  );
  panel.onDidDispose(() => parts.dispose());
}

function handlers(session: Session, work: Work, retitle: (detail: string) => void): Handlers {
  const takeAway = new TakeAway(session, work);
  return {
    open: ({ panelId }) => work.open(panelId),
    load: (read, call) => work.load(read, call),
    factorize: async (options, call) => work.keep([await session.factorize(withThreadLimit(options), call)], call),
    compare: async (options, call) => work.keep(await session.compare(withThreadLimit(options), call), call),
    project: async (options, call) => work.keep([await session.project(withThreadLimit(options), call)], call),
    suggestRank: (options, call) => session.suggestRank(withThreadLimit(options), call),
    tile: ({ runId, tile }, call) => session.tile(work.runs.get(runId), tile, call),
    worstFitted: ({ runId }, call) => session.worstFitted(work.runs.get(runId), undefined, call),
    forget: ({ runId }) => work.runs.remove(runId),
    showRankInTitle: ({ rank }) => retitle(` (rank ${rank})`),
    pickProfiles: async () => (await pickOrCancel('Project onto a run.nmf.json or a file of profiles', 'json')).fsPath,
    locateInput: async () => {
      work.setOrigin({ uri: (await pickOrCancel(`Locate ${work.name}`)).toString() });
      return work.name;
    },
    export: (request) => takeAway.export(request),
    copyCommand: ({ runId }) => takeAway.copyCommand(runId),
    copyPython: (request) => takeAway.copyPython(request),
    savePng: ({ figure, bytes }) => takeAway.savePng(figure, bytes),
  };
}

async function pickOrCancel(title: string, ...alsoExtensions: string[]): Promise<vscode.Uri> {
  const uri = await pickDataFile(title, ...alsoExtensions);
  if (!uri) throw new Cancelled();
  return uri;
}
