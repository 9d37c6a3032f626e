import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { checkOptions } from '../contract/options/check';
import { EXPORT_OPTIONS, type ExportOptions } from '../contract/options/jobs';
import type { Exported, Run } from '../contract/run';
import { InputError } from '../core/errors';
import { throwIfCancelled, type Monitor } from '../core/monitor';
import type { Prepared } from '../preprocess/prepare';
import { hasDenseGaps } from './completed';
import { checkDestination, checkReplacing } from './destination';
import { plannedFiles, type ExportSource } from './exported-files';
import { hasMaps } from './maps';
import { RUN_FILE } from './names';
import { replaceFiles, type Chunks, type NewFile } from './replace-files';

/** `fittedData` gives the data that the run was fitted to, if that is at hand. */
export async function exportRun(
  run: Run,
  given: ExportOptions,
  fittedData: () => Prepared | undefined,
  monitor: Monitor,
): Promise<Exported> {
  const { out, format = 'csv', force = false, ...choices } = checkOptions(EXPORT_OPTIONS, given);
  if (out === undefined) throw new InputError('Say where to export to: --out with a folder.');
  checkComponentNames(run);

  const planned = plannedFiles({
    ...choices,
    format,
    hasRestarts: run.stability !== undefined,
    hasSamples: run.settings.samples !== undefined,
    hasIntervals: run.intervals !== undefined,
    hasMaps: hasMaps(run),
    hasSelection: Boolean(run.projection?.select ?? run.projection?.candidates),
    hasDenseGaps: () => hasDenseGaps(fittedData()),
    shape: { rows: run.w.rows, columns: run.h.columns },
  });
  const folder = resolve(out);
  const names = planned.map(({ name }) => name(format));
  const inputs = { path: run.input.path, ...run.settings, ...run.projection };
  checkDestination(folder, names, force, inputs);

  const source: ExportSource = { run, format, folder, fittedData, hashes: {}, notes: [], monitor };
  const files = planned.map(({ content }, position): NewFile => {
    const name = names[position];
    return { name, chunks: async () => watched(await content(source), name, position / planned.length, source) };
  });
  // Another export may have arrived while these files were being written.
  await replaceFiles(folder, files, () => checkReplacing(folder, names, force, inputs));
  return {
    runFile: join(folder, RUN_FILE),
    files: names,
    notes: [...planned.flatMap(({ notes }) => notes?.(run) ?? []), ...source.notes],
  };
}

function checkComponentNames({ componentNames: names, h: { rows: rank } }: Run): void {
  if (names.length !== rank || names.some((name) => typeof name !== 'string' || name.trim() === '')) {
    throw new InputError(`Each of the ${rank} components needs a name that is not empty.`);
  }
}

/** The same chunks, which now report progress, answer Stop and leave their hash in `hashes`. */
function* watched(chunks: Chunks, name: string, fraction: number, { hashes, monitor }: ExportSource): Chunks {
  const hash = createHash('sha256');
  for (const chunk of chunks) {
    monitor.onProgress?.(fraction);
    throwIfCancelled(monitor);
    hash.update(chunk);
    yield chunk;
  }
  hashes[name] = hash.digest('hex');
}
