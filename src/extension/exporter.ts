import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as vscode from 'vscode';
import type { ExportOptions } from '../contract/options/jobs';
import type { ExportChoices, NamedRun } from '../contract/protocol';
import type { Exported, Run } from '../contract/run';
import { Cancelled, InputError } from '../core/errors';
import { commandFor, pythonFor } from '../results/snippets';
import type { Session } from '../session/session';
import { askFolder } from './ask-folder';
import type { Work } from './nmf-document';

const sameNames = (a: string[], b: string[]): boolean => a.every((name, index) => name === b[index]);

/** The ways a result leaves the panel: files and the clipboard. */
export class TakeAway {
  /** What this panel last wrote to each folder. */
  private readonly exports = new Map<string, NamedRun>();

  constructor(
    private readonly session: Session,
    private readonly work: Work,
  ) {}

  async export({ runId, componentNames, ...choices }: NamedRun & ExportChoices): Promise<void> {
    const run = { ...this.work.runs.get(runId), componentNames };
    const suggestion = join(this.work.folder, this.fileName(`rank ${run.settings.rank}`));
    const out = await askFolder(`Export as ${(choices.format ?? 'csv').toUpperCase()}`, suggestion);
    if (!out) throw new Cancelled();
    const { files, notes } = await this.write(run, { ...choices, out }).catch(async (error: unknown) => {
      await confirmReplacing(error, out);
      return this.write(run, { ...choices, out, force: true });
    });
    this.exports.set(out, { runId, componentNames });
    inform([`Exported ${files.join(', ')} to ${basename(out)}.`, ...notes].join(' '));
  }

  async copyCommand(runId: number): Promise<void> {
    const run = this.work.runs.get(runId);
    await vscode.env.clipboard.writeText(commandFor(run, process.platform === 'win32' ? 'powershell' : 'posix'));
    inform(`Copied the command.${run.input.path ? '' : ` Save the data as ${run.input.name} before you run it.`}`);
  }

  /** Exports first, if these factors are not on disk yet. */
  async copyPython(named: NamedRun): Promise<void> {
    if (!this.folderOf(named)) await this.export(named);
    const folder = this.folderOf(named);
    if (!folder) throw new Cancelled();
    await vscode.env.clipboard.writeText(pythonFor(folder, existsSync(join(folder, 'W.npy')) ? 'npy' : 'csv'));
    inform(`Copied Python that loads the factors from ${basename(folder)}.`);
  }

  async savePng(figure: string, bytes: Uint8Array): Promise<void> {
    const defaultUri = vscode.Uri.file(join(this.work.folder, `${this.fileName(figure)}.png`));
    const file = await vscode.window.showSaveDialog({ defaultUri, filters: { 'PNG image': ['png'] } });
    if (file) await vscode.workspace.fs.writeFile(file, bytes);
  }

  private folderOf({ runId, componentNames }: NamedRun): string | undefined {
    const places = new Map<string, NamedRun>();
    const { saved, runs } = this.work;
    if (saved?.runId === runId) places.set(saved.folder, { runId, componentNames: runs.get(runId).componentNames });
    for (const [folder, named] of this.exports) places.set(folder, named);
    return [...places].findLast(
      ([folder, named]) =>
        named.runId === runId && sameNames(named.componentNames, componentNames) && existsSync(folder),
    )?.[0];
  }

  private async write(run: Run, options: ExportOptions): Promise<Exported> {
    const display = { location: vscode.ProgressLocation.Notification, title: 'Exporting', cancellable: true };
    return vscode.window.withProgress(display, (_, token) => {
      const controller = new AbortController();
      token.onCancellationRequested(() => controller.abort());
      return this.session.export(run, options, { signal: controller.signal });
    });
  }

  private fileName(detail: string): string {
    const stem = this.work.name.replace(/(\.\w+)?(\.gz)?$/i, '');
    return `${stem} nmf ${detail}`.replace(/[^\p{L}\p{N}_.]+/gu, '-');
  }
}

/** Throws unless `error` says that files would be replaced, and the user agrees. */
async function confirmReplacing(error: unknown, folder: string): Promise<void> {
  if (!(error instanceof InputError && error.choice?.option === 'force')) throw error;
  const question = `${basename(folder)} already holds a result. Replace it?`;
  if (!(await vscode.window.showWarningMessage(question, { modal: true, detail: folder }, 'Replace'))) {
    throw new Cancelled();
  }
}

/** A notification turns [text](address) into a link, and file names must stay text. */
function inform(message: string): void {
  void vscode.window.showInformationMessage(message.replaceAll('](', '] ('));
}
