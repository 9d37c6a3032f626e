import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { KeptRun, Opening } from '../../contract/protocol';
import type { ReadOptions } from '../../contract/reading';
import type { Control, DataInfo, Run } from '../../contract/run';
import { Cancelled, InputError } from '../../core/errors';
import { presumedFormat } from '../../io/registry';
import type { Session } from '../../session/session';
import type { Editor, FileAddress, Origin, PanelInput } from './editor';
import { PanelStore } from './panel-store';
import { prefetch, type Prefetch } from './prefetch';
import type { RequestContext } from './rpc-server';
import { RunRepository } from './run-repository';

/** With neither, the panel is coming back after a window reload. */
export interface Beginning {
  origin?: Origin;
  savedRun?: FileAddress;
}

const ORIGIN_KEY = 'origin';

/** What a panel is about: its input and its runs. */
export class NmfDocument {
  /** The run that was opened from a run.nmf.json, and the folder of its files. */
  saved?: { runId: number; folder: string; name: string };
  private input?: PanelInput;
  private store?: PanelStore;
  private repository?: RunRepository;
  private firstLoad?: Prefetch<DataInfo>;
  private disposed = false;

  constructor(
    private readonly editor: Editor,
    private readonly session: Session,
    private readonly beginning: Beginning,
  ) {
    if (!beginning.origin) return;
    this.setOrigin(beginning.origin);
    this.firstLoad = prefetch((control) => this.read({}, control));
  }

  get name(): string {
    return this.input?.name ?? this.saved?.name ?? 'data';
  }

  /** Where dialogs start. */
  get folder(): string {
    return this.saved ? dirname(this.saved.folder) : (this.input?.folder ?? homedir());
  }

  get runs(): RunRepository {
    if (!this.repository) throw new Error('The panel has not been opened.');
    return this.repository;
  }

  async open(panelId: string): Promise<Opening> {
    if (!this.repository) await this.restore(panelId);
    const { savedRun } = this.beginning;
    const warnings = savedRun ? await this.openSaved(savedRun) : [];
    if (!savedRun && !this.input) {
      throw new InputError(
        'This panel could not be restored. Close it, and pick "Factorize matrix" on the file again.',
      );
    }
    const { defaultRank, colorMap, recipe } = this.editor.settings();
    return {
      name: this.name,
      hasInput: !!this.input,
      formatOptions: [...presumedFormat(this.input?.presumedName ?? this.name).options],
      runs: this.runs.all(),
      warnings,
      settings: { defaultRank, colorMap, recipe },
    };
  }

  setOrigin(origin: Origin): void {
    if (this.disposed) return;
    this.input?.dispose();
    this.input = this.editor.openInput(origin, (cause) => this.editor.post({ type: 'inputChanged', cause }));
    this.store?.write(ORIGIN_KEY, origin);
  }

  load(read: ReadOptions, request: RequestContext): Promise<DataInfo> {
    const { firstLoad } = this;
    this.firstLoad = undefined;
    if (firstLoad && Object.keys(read).length === 0) return firstLoad.join(request);
    firstLoad?.cancel();
    return this.read(read, request);
  }

  keep(runs: Run[], request: RequestContext): KeptRun[] {
    if (request.abandoned()) throw new Cancelled();
    return runs.map((run) => this.runs.add(run));
  }

  checkInput(): void {
    void this.input?.checkForChange();
  }

  dispose(): void {
    this.disposed = true;
    this.input?.dispose();
    this.store?.erase();
  }

  private async read(options: ReadOptions, control: Control): Promise<DataInfo> {
    if (!this.input) throw new InputError(`${this.name} was not found. Locate it to run again.`);
    return this.session.load(await this.input.source(), options, control);
  }

  private async restore(panelId: string): Promise<void> {
    this.store = new PanelStore(this.editor.storageFolder, panelId);
    const stored = await this.store.readAll();
    this.repository = new RunRepository(this.store, stored);
    if (this.input) this.store.write(ORIGIN_KEY, this.input.origin);
    else if (stored.has(ORIGIN_KEY)) this.setOrigin(stored.get(ORIGIN_KEY) as Origin);
  }

  /** Returns its warnings. The file is read anew after a reload, since it may have been replaced. */
  private async openSaved(file: FileAddress): Promise<string[]> {
    if (file.scheme !== 'file') {
      throw new InputError('A saved run opens from disk only. Copy its folder out of the virtual workspace.');
    }
    const { run, inputStatus, warnings } = await this.session.openRun(file.fsPath);
    const known = this.runs.all().find((kept) => isSameFit(kept.run, run));
    this.saved = { runId: (known ?? this.runs.add(run)).id, folder: dirname(file.fsPath), name: run.input.name };
    if (!this.input && run.input.path && inputStatus !== 'missing') {
      this.setOrigin({ uri: pathToFileURL(run.input.path).href });
    }
    return warnings;
  }
}

function isSameFit(a: Run, b: Run): boolean {
  return a.objective === b.objective && a.solveSeconds === b.solveSeconds;
}
