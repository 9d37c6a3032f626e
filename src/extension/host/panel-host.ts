import type { ToHost } from '../../contract/protocol';
import { Cancelled } from '../../core/errors';
import { Session } from '../../session/session';
import type { Editor, FileAddress } from './editor';
import { Exporter } from './exporter';
import { NmfDocument, type Beginning } from './nmf-document';
import { RpcServer, type Handlers } from './rpc-server';
import { findUncertainties } from './neighbours';

/** The other end of one panel: its worker, its runs, and the answers to its requests. */
export class PanelHost {
  private readonly session = new Session();
  private readonly document: NmfDocument;
  private readonly server: RpcServer;

  constructor(
    private readonly editor: Editor,
    private readonly beginning: Beginning,
  ) {
    this.document = new NmfDocument(editor, this.session, beginning);
    this.server = new RpcServer(this.handlers(), (message) => editor.post(message));
    if (beginning.origin) this.retitle();
  }

  receive(message: ToHost): void {
    this.server.receive(message);
  }

  checkInput(): void {
    this.document.checkInput();
  }

  async dispose(): Promise<void> {
    this.server.dispose();
    this.document.dispose();
    await this.session.dispose();
  }

  private handlers(): Handlers {
    const { session, document, editor } = this;
    const exporter = new Exporter(editor, session, document);
    const limited = <Options extends { threads?: number }>(options: Options): Options => ({
      ...options,
      threads: options.threads ?? editor.settings().threads,
    });
    return {
      open: ({ panelId }) => document.open(panelId),
      load: (read, request) => document.load(read, request),
      factorize: async (options, request) =>
        document.keep([await session.factorize(limited(options), request)], request),
      compare: async (options, request) => document.keep(await session.compare(limited(options), request), request),
      project: async (options, request) => document.keep([await session.project(limited(options), request)], request),
      suggestRank: (options, request) => session.suggestRank(limited(options), request),
      tile: ({ runId, tile }, request) => session.tile(document.runs.get(runId), tile, request),
      worstFitted: ({ runId }, request) => session.worstFitted(document.runs.get(runId), undefined, request),
      forget: ({ runId }) => document.runs.remove(runId),
      showRankInTitle: ({ rank }) => this.retitle(` (rank ${rank})`),
      pickFile: async ({ title }) => (await this.pick(title, 'json')).fsPath,
      findUncertainties: () => findUncertainties(document.folder, document.name),
      locateInput: async () => {
        document.setOrigin({ uri: (await this.pick(`Locate ${document.name}`)).toString() });
        return document.name;
      },
      export: (choices) => exporter.export(choices),
      copyCommand: ({ runId }) => exporter.copyCommand(runId),
      copyCode: (named) => exporter.copyCode(named),
      copyMarkers: (named) => exporter.copyMarkers(named),
      saveFigure: (figure) => exporter.saveFigure(figure),
      saveReport: (named) => exporter.saveReport(named),
    };
  }

  private retitle(detail = ''): void {
    // A saved run's tab is named after its file.
    if (!this.beginning.savedRun) this.editor.setTitle(`NMF: ${this.document.name}${detail}`);
  }

  private async pick(title: string, ...alsoExtensions: string[]): Promise<FileAddress> {
    const file = await this.editor.dialogs.pickDataFile(title, ...alsoExtensions);
    if (!file) throw new Cancelled();
    return file;
  }
}
