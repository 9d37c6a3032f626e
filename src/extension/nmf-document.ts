import { homedir } from 'node:os';
import { dirname } from 'node:path';
import * as vscode from 'vscode';
import type { KeptRun, Opening } from '../contract/protocol';
import type { ReadOptions } from '../contract/reading';
import type { Control, DataInfo, Run } from '../contract/run';
import { Cancelled, InputError } from '../core/errors';
import type { Session } from '../session/session';
import { Input, type Origin } from './input';
import { PanelStore } from './panel-store';
import { headStart, type HeadStart } from './prefetch';
import type { Call } from './rpc-server';
import { RunShelf } from './run-repository';
import { panelSettings } from './settings';

/** With neither, the panel is coming back after a window reload. */
export interface Beginning {
  origin?: Origin;
  savedRun?: vscode.Uri;
}

const ORIGIN_KEY = 'origin';

/** What a panel is about: its input and its runs. */
export class Work implements vscode.Disposable {
  /** The run that was opened from a run.nmf.json, and the folder of its files. */
  saved?: { runId: number; folder: string; name: string };
  private input?: Input;
  private store?: PanelStore;
  private shelf?: RunShelf;
  private firstLoad?: HeadStart<DataInfo>;
  private disposed = false;

  constructor(
    private readonly storage: vscode.Uri,
    private readonly session: Session,
    private readonly beginning: Beginning,
    private readonly onInputChange: () => void,
  ) {
    if (!beginning.origin) return;
    this.setOrigin(beginning.origin);
    this.firstLoad = headStart((control) => this.read({}, control));
  }

  get name(): string {
    return this.input?.name ?? this.saved?.name ?? 'data';
  }

  /** Where dialogs start. */
  get folder(): string {
    return this.saved ? dirname(this.saved.folder) : (this.input?.folder ?? homedir());
  }

  get runs(): RunShelf {
    if (!this.shelf) throw new Error('The panel has not been opened.');
    return this.shelf;
  }

  async open(panelId: string): Promise<Opening> {
    if (!this.shelf) await this.restore(panelId);
    const { savedRun } = this.beginning;
    const warnings = savedRun ? await this.openSaved(savedRun) : [];
    if (!savedRun && !this.input) {
      throw new InputError(
        'This panel could not be restored. Close it, and pick "Factorize matrix" on the file again.',
      );
    }
    return { name: this.name, hasInput: !!this.input, runs: this.runs.all(), warnings, settings: panelSettings() };
  }

  setOrigin(origin: Origin): void {
    if (this.disposed) return;
    this.input?.dispose();
    this.input = new Input(origin, this.onInputChange);
    this.store?.write(ORIGIN_KEY, origin);
  }

  load(read: ReadOptions, call: Call): Promise<DataInfo> {
    const { firstLoad } = this;
    this.firstLoad = undefined;
    if (firstLoad && Object.keys(read).length === 0) return firstLoad.join(call);
    firstLoad?.cancel();
    return this.read(read, call);
  }

  keep(runs: Run[], call: Call): KeptRun[] {
    if (call.abandoned()) throw new Cancelled();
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
    this.store = new PanelStore(this.storage, panelId);
    const stored = await this.store.readAll();
    this.shelf = new RunShelf(this.store, stored);
    if (this.input) this.store.write(ORIGIN_KEY, this.input.origin);
    else if (stored.has(ORIGIN_KEY)) this.setOrigin(stored.get(ORIGIN_KEY) as Origin);
  }

  /** Returns its warnings. The file is read anew after a reload, since it may have been replaced. */
  private async openSaved(file: vscode.Uri): Promise<string[]> {
    if (file.scheme !== 'file') {
      throw new InputError('A saved run opens from disk only. Copy its folder out of the virtual workspace.');
    }
    const { run, inputStatus, warnings } = await this.session.openRun(file.fsPath);
    const known = this.runs.all().find((kept) => isSameFit(kept.run, run));
    this.saved = { runId: (known ?? this.runs.add(run)).id, folder: dirname(file.fsPath), name: run.input.name };
    if (!this.input && run.input.path && inputStatus !== 'missing') {
      this.setOrigin({ uri: vscode.Uri.file(run.input.path).toString() });
    }
    return warnings;
  }
}

function isSameFit(a: Run, b: Run): boolean {
  return a.objective === b.objective && a.solveSeconds === b.solveSeconds;
}
