import { homedir } from 'node:os';
import { dirname, posix } from 'node:path';
import * as vscode from 'vscode';
import { formatOfName } from '../io/registry';
import type { Source } from '../contract/reading';
import { InputError } from '../core/errors';
import { rethrowFileError } from './file-errors';
import type { Origin, PanelInput } from './host/editor';

export function nameOf(uri: vscode.Uri): string {
  return posix.basename(uri.path);
}

/** Where dialogs start for data that has no folder of its own. */
export function workspaceFolder(): string {
  return vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri.fsPath ?? homedir();
}

/** A panel's data, as the user sees it in the editor. It reports when that has changed since it was last read. */
export class EditorInput implements PanelInput {
  readonly name: string;
  private readonly uri: vscode.Uri;
  private readonly watchers: vscode.Disposable[] = [];
  /** What was last read: a version of the unsaved text, or the file on disk. */
  private seen?: { version?: number; stamp?: string; hiddenEdits?: boolean };

  constructor(
    readonly origin: Origin,
    private readonly onChange: () => void,
  ) {
    this.uri = vscode.Uri.parse(origin.uri);
    this.name = nameOf(this.uri);
    if (origin.selection === undefined) this.watch();
    else this.name = origin.clipboard ? 'Clipboard' : `Selection in ${this.name}`;
  }

  get folder(): string {
    return this.uri.scheme === 'file' && !this.origin.sample ? dirname(this.uri.fsPath) : workspaceFolder();
  }

  async source(): Promise<Source> {
    const { selection, clipboard } = this.origin;
    if (selection !== undefined) return { name: clipboard ? 'clipboard.txt' : 'selection.txt', text: selection };
    const document = this.document();
    if (document?.isDirty || document?.isUntitled) {
      this.seen = { version: document.version };
      return { name: formatOfName(this.name) ? this.name : `${this.name}.txt`, text: document.getText() };
    }
    this.seen = { stamp: await this.stamp(), hiddenEdits: this.hasHiddenEdits() };
    if (this.seen.hiddenEdits) {
      throw new InputError(
        `${this.name} has unsaved edits, which the editor does not pass on for a file over 50 MB or one in a custom editor. Save or revert it, and run again.`,
      );
    }
    if (this.uri.scheme === 'file') return { path: this.uri.fsPath };
    return { name: this.name, bytes: await vscode.workspace.fs.readFile(this.uri).then(undefined, rethrowFileError) };
  }

  async checkForChange(): Promise<void> {
    const { seen } = this;
    if (!seen) return;
    const document = this.document();
    const same =
      seen.version === undefined
        ? !document?.isDirty && seen.hiddenEdits === this.hasHiddenEdits() && seen.stamp === (await this.stamp())
        : !document || seen.version === document.version;
    if (same || this.seen !== seen) return;
    this.seen = undefined;
    this.onChange();
  }

  dispose(): void {
    for (const watcher of this.watchers) watcher.dispose();
  }

  private watch(): void {
    const check = (uri: vscode.Uri): void => {
      if (uri.toString() === this.uri.toString()) void this.checkForChange();
    };
    this.watchers.push(
      vscode.workspace.onDidChangeTextDocument(({ document }) => check(document.uri)),
      vscode.window.tabGroups.onDidChangeTabs(({ changed, closed }) => {
        if ([...changed, ...closed].some((tab) => this.isShownIn(tab))) void this.checkForChange();
      }),
    );
    if (this.uri.scheme === 'untitled') return;
    // The file's own name might read as a pattern.
    const siblings = new vscode.RelativePattern(vscode.Uri.joinPath(this.uri, '..'), '*');
    const files = vscode.workspace.createFileSystemWatcher(siblings);
    this.watchers.push(files, files.onDidChange(check), files.onDidCreate(check));
  }

  private document(): vscode.TextDocument | undefined {
    return vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === this.uri.toString());
  }

  /** Edits that show as a tab's dot, and in no document that an extension can read. */
  private hasHiddenEdits(): boolean {
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    return !this.document() && tabs.some((tab) => tab.isDirty && this.isShownIn(tab));
  }

  private isShownIn({ input }: vscode.Tab): boolean {
    const isFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
    return isFile && input.uri.toString() === this.uri.toString();
  }

  private stamp(): Thenable<string> {
    return vscode.workspace.fs.stat(this.uri).then(
      ({ mtime, size }) => `${mtime} ${size}`,
      () => 'absent',
    );
  }
}
