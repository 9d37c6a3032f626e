import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ExportOptions } from '../../contract/options/jobs';
import type { ExportChoices, NamedRun, Requests } from '../../contract/protocol';
import type { Exported, Run } from '../../contract/run';
import { Cancelled, InputError } from '../../core/errors';
import { markerLabels } from '../../figures/drawing-style';
import { guardFormula } from '../../io/formula-guard';
import { commandFor } from '../../results/command';
import { snippetFor } from '../../results/load-snippets';
import type { Session } from '../../session/session';
import type { Editor } from './editor';
import type { NmfDocument } from './nmf-document';

const sameNames = (a: string[], b: string[]): boolean => a.every((name, index) => name === b[index]);

/** The ways a result leaves the panel: files and the clipboard. */
export class Exporter {
  /** What this panel last wrote to each folder. */
  private readonly exports = new Map<string, NamedRun>();

  constructor(
    private readonly editor: Editor,
    private readonly session: Session,
    private readonly document: NmfDocument,
  ) {}

  async export({ runId, componentNames, ...choices }: NamedRun & ExportChoices): Promise<void> {
    const run = { ...this.document.runs.get(runId), componentNames };
    const suggestion = join(this.document.folder, this.fileName(`rank ${run.settings.rank}`));
    const out = await this.editor.dialogs.askFolder(`Export as ${(choices.format ?? 'csv').toUpperCase()}`, suggestion);
    if (!out) throw new Cancelled();
    const { files, notes } = await this.write(run, { ...choices, out }).catch(async (error: unknown) => {
      await this.confirmReplacing(error, out);
      return this.write(run, { ...choices, out, force: true });
    });
    this.exports.set(out, { runId, componentNames });
    this.editor.dialogs.inform([`Exported ${files.join(', ')} to ${basename(out)}.`, ...notes].join(' '));
  }

  async copyCommand(runId: number): Promise<void> {
    const run = this.document.runs.get(runId);
    await this.editor.copy(commandFor(run, this.editor.shell()));
    this.editor.dialogs.inform(
      `Copied the command.${run.input.path ? '' : ` Save the data as ${run.input.name} before you run it.`}`,
    );
  }

  /** Exports first, if these factors are not on disk yet. */
  async copyCode({ language, ...named }: Requests['copyCode']['params']): Promise<void> {
    if (!this.folderOf(named)) await this.export(named);
    const folder = this.folderOf(named);
    if (!folder) throw new Cancelled();
    await this.editor.copy(snippetFor(language, folder));
    this.editor.dialogs.inform(`Copied ${language} that loads the factors from ${basename(folder)}.`);
  }

  /** One a line. All the components' make a table, with a column for each. */
  async copyMarkers({ runId, componentNames, component }: Requests['copyMarkers']['params']): Promise<void> {
    const lists = markerLabels(this.document.runs.get(runId));
    const length = Math.max(...lists.map((list) => list.length));
    const rows =
      component === undefined
        ? [componentNames, ...Array.from({ length }, (_, place) => lists.map((list) => list[place] ?? ''))]
        : lists[component].map((marker) => [marker]);
    const cell = (label: string): string => guardFormula(label.replace(/[\t\r\n]/g, ' '));
    await this.editor.copy(rows.map((row) => `${row.map(cell).join('\t')}\n`).join(''));
    this.editor.dialogs.inform(
      `Copied the markers of ${component === undefined ? 'every component' : componentNames[component]}.`,
    );
  }

  async saveFigure({ title, extension, bytes }: Requests['saveFigure']['params']): Promise<void> {
    await this.editor.dialogs.saveFile(join(this.document.folder, `${this.fileName(title)}.${extension}`), bytes);
  }

  async saveReport({ runId, componentNames, ...look }: Requests['saveReport']['params']): Promise<void> {
    const { reportHtml } = await import('../../results/report/report');
    const html = reportHtml({ ...this.document.runs.get(runId), componentNames }, look);
    await this.editor.dialogs.saveFile(
      join(this.document.folder, `${this.fileName('report')}.html`),
      Buffer.from(html),
    );
  }

  private folderOf({ runId, componentNames }: NamedRun): string | undefined {
    const places = new Map<string, NamedRun>();
    const { saved, runs } = this.document;
    if (saved?.runId === runId) places.set(saved.folder, { runId, componentNames: runs.get(runId).componentNames });
    for (const [folder, named] of this.exports) places.set(folder, named);
    return [...places].findLast(
      ([folder, named]) =>
        named.runId === runId && sameNames(named.componentNames, componentNames) && existsSync(folder),
    )?.[0];
  }

  private write(run: Run, options: ExportOptions): Promise<Exported> {
    return this.editor.dialogs.withProgress('Exporting', (signal) => this.session.export(run, options, { signal }));
  }

  /** Throws unless `error` says that files would be replaced, and the user agrees. */
  private async confirmReplacing(error: unknown, folder: string): Promise<void> {
    if (!(error instanceof InputError && error.choice?.option === 'force')) throw error;
    const question = `${basename(folder)} already holds a result. Replace it?`;
    if (!(await this.editor.dialogs.confirm(question, folder, 'Replace'))) throw new Cancelled();
  }

  private fileName(detail: string): string {
    const stem = this.document.name.replace(/(\.\w+)?(\.gz)?$/i, '');
    return `${stem} nmf ${detail}`.replace(/[^\p{L}\p{N}_.]+/gu, '-');
  }
}
