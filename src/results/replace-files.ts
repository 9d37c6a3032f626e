// Replaces a set of files in a folder that may hold others too. Everything is first written in full to a staging
// folder there. Only then, under a lock, do the earlier files move out and the new ones in, so two sets never mix.
import { closeSync, fsyncSync, mkdirSync, openSync, rmdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { explainWriteError } from './file-errors';
import { withFolderLock } from './folder-lock';
import { discard } from './retry';
import { clearAbandoned, isSwapping, makeStaging, partPath, swapIn } from './staging';

export type Chunks = Iterable<string | Uint8Array>;

export interface NewFile {
  name: string;
  chunks: () => Chunks | Promise<Chunks>;
}

/**
 * `files` are written in order. `approve` is asked at the last moment, when no other export can change the folder.
 * It throws to refuse, or names the other files that leave with the earlier set.
 */
export async function replaceFiles(folder: string, files: NewFile[], approve: () => string[]): Promise<void> {
  let firstMade: string | undefined;
  try {
    firstMade = mkdirSync(folder, { recursive: true });
    await stageAndSwap(folder, files, approve);
  } catch (error) {
    if (firstMade) removeEmptyFolders(folder, firstMade);
    throw explainWriteError(error, folder);
  }
}

async function stageAndSwap(folder: string, files: NewFile[], approve: () => string[]): Promise<void> {
  const staging = makeStaging(folder);
  try {
    for (const { name, chunks } of files) writeDurably(partPath(staging, name), await chunks());
    withFolderLock(folder, () => {
      clearAbandoned(folder);
      swapIn(folder, staging, approve());
    });
  } finally {
    // A swap that could not be undone still holds earlier files, which the next visit to the folder sees to.
    if (!isSwapping(staging)) discard(staging);
  }
}

function writeDurably(path: string, chunks: Chunks): void {
  const file = openSync(path, 'wx');
  try {
    for (const chunk of chunks) writeFileSync(file, chunk);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function removeEmptyFolders(deepest: string, highest: string): void {
  try {
    for (let folder = deepest; folder.length >= highest.length; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // It is not empty, so it is someone else's too.
  }
}
