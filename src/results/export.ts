import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { checkOptions } from '../contract/options/check';
import { EXPORT_OPTIONS, type ExportOptions } from '../contract/options/jobs';
import type { Exported, Run } from '../contract/run';
import { InputError } from '../core/errors';
import { throwIfCancelled, type Monitor } from '../core/monitor';
import type { Prepared } from '../preprocess/prepare';
import { planCompletion } from './completed';
import { checkDestination } from './destination';
import { fileNames, RUN_FILE } from './names';
import { recordText } from './record-text';
import { replaceFiles, type NewFile } from './replace-files';
import { clusterChunks, consensusChunks, historyChunks, labelsOf, matrixChunks } from './tables';

/** `fittedData` gives the data that the run was fitted to, if that is at hand. */
export function exportRun(
  run: Run,
  given: ExportOptions,
  fittedData: () => Prepared | undefined,
  monitor: Monitor,
): Exported {
  const { out, format = 'csv', force = false, clusters, completed } = checkOptions(EXPORT_OPTIONS, given);
  if (out === undefined) throw new InputError('Say where to export to: --out with a folder.');
  const { w, h, componentNames, stability, input, settings, projection } = run;
  checkNames(componentNames, h.rows);

  const names = fileNames(format);
  const [rows, columns] = [labelsOf(run, 'rows'), labelsOf(run, 'columns')];
  const files: NewFile[] = [
    { name: names.w, chunks: () => matrixChunks(w, rows, componentNames, format) },
    { name: names.h, chunks: () => matrixChunks(h, componentNames, columns, format) },
    { name: names.history, chunks: () => historyChunks(run) },
  ];
  if (clusters ?? stability) {
    files.push({ name: names.rowClusters, chunks: () => clusterChunks(run, 'rows') });
    files.push({ name: names.columnClusters, chunks: () => clusterChunks(run, 'columns') });
  }
  if (stability) files.push({ name: names.consensus, chunks: () => consensusChunks(run, stability.consensus) });
  const completion = planCompletion(fittedData, run, completed, monitor);
  if (completion) {
    files.push({ name: names.completed, chunks: () => matrixChunks(completion.compute(), rows, columns, format) });
  }

  const folder = resolve(out);
  const hashes: Record<string, string> = {};
  const all = [
    ...files.map((file, position) => watched(file, position / files.length, hashes, monitor)),
    { name: RUN_FILE, chunks: () => [recordText(run, folder, format, hashes)] },
  ];
  const written = all.map(({ name }) => name);
  const obsolete = checkDestination(folder, written, force, { path: input.path, ...settings, ...projection });
  replaceFiles(folder, all, obsolete);
  return { runFile: join(folder, RUN_FILE), files: written, notes: completion?.notes ?? [] };
}

function checkNames(names: string[], rank: number): void {
  if (names.length !== rank || names.some((name) => typeof name !== 'string' || name.trim() === '')) {
    throw new InputError(`Each of the ${rank} components needs a name that is not empty.`);
  }
}

/** The same file, which now reports progress, answers Stop and leaves its hash in `hashes`. */
function watched(
  { name, chunks }: NewFile,
  fraction: number,
  hashes: Record<string, string>,
  monitor: Monitor,
): NewFile {
  return {
    name,
    *chunks() {
      const hash = createHash('sha256');
      for (const chunk of chunks()) {
        monitor.onProgress?.(fraction);
        throwIfCancelled(monitor);
        hash.update(chunk);
        yield chunk;
      }
      hashes[name] = hash.digest('hex');
    },
  };
}
