// Replaces a set of files in a folder that may hold others too. Everything is first written in full to a hidden
// folder there. Only then do the earlier files move out and the new ones in, so the two sets are never mixed.
import { closeSync, existsSync, fsyncSync, mkdirSync, mkdtempSync, openSync, readdirSync } from 'node:fs';
import { renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { explainWriteError } from './file-errors';
import { RUN_FILE } from './names';

export interface NewFile {
  name: string;
  chunks: () => Iterable<string | Uint8Array>;
}

const STAGING = '.nmf-export-';
const PART = '.part';
/** Made inside the staging folder once every part is whole. */
const EARLIER = 'earlier';

/** `files` are written in order. `obsolete` names other files that leave with the earlier set. */
export function replaceFiles(folder: string, files: NewFile[], obsolete: string[]): void {
  let firstMade: string | undefined;
  let staging: string | undefined;
  try {
    firstMade = mkdirSync(folder, { recursive: true });
    staging = mkdtempSync(join(folder, `${STAGING}${process.pid}-`));
    for (const { name, chunks } of files) writeDurably(join(staging, name + PART), chunks());
    mkdirSync(join(staging, EARLIER));
    swapIn(folder, staging, obsolete);
    rmSync(staging, { recursive: true });
  } catch (error) {
    if (staging) discard(staging);
    if (firstMade) removeEmptyFolders(folder, firstMade);
    throw explainWriteError(error, folder);
  }
}

/** Clears up after exports whose process was killed. One that had written everything is seen through. */
export function finishKilledExports(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      if (!name.startsWith(STAGING) || isRunning(parseInt(name.slice(STAGING.length)))) continue;
      const staging = join(folder, name);
      if (existsSync(join(staging, EARLIER))) swapIn(folder, staging, []);
      rmSync(staging, { recursive: true });
    }
  } catch {
    // The folder is absent or not ours to write to. Whatever comes next will say so.
  }
}

function writeDurably(path: string, chunks: Iterable<string | Uint8Array>): void {
  const file = openSync(path, 'wx');
  try {
    for (const chunk of chunks) writeFileSync(file, chunk);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** The run file leaves first and arrives last, so wherever it is, its whole set is. A failure undoes every move. */
function swapIn(folder: string, staging: string, obsolete: string[]): void {
  const parts = readdirSync(staging).filter((name) => name.endsWith(PART));
  const runFileLast = (a: string, b: string): number => Number(a === RUN_FILE) - Number(b === RUN_FILE);
  const arriving = parts.map((name) => name.slice(0, -PART.length)).sort(runFileLast);
  const leaving = [...new Set([...arriving, ...obsolete])].filter((name) => existsSync(join(folder, name)));
  const moves = [
    ...leaving
      .sort(runFileLast)
      .reverse()
      .map((name) => [join(folder, name), join(staging, EARLIER, name)]),
    ...arriving.map((name) => [join(staging, name + PART), join(folder, name)]),
  ];
  let done = 0;
  try {
    for (; done < moves.length; done++) renameSync(moves[done][0], moves[done][1]);
  } catch (error) {
    for (const [from, to] of moves.slice(0, done).reverse()) renameSync(to, from);
    throw error;
  }
}

/** Removes a staging folder, unless it holds earlier files that could not be put back. */
function discard(staging: string): void {
  const earlier = join(staging, EARLIER);
  if (!existsSync(earlier) || readdirSync(earlier).length === 0) rmSync(staging, { recursive: true, force: true });
}

function removeEmptyFolders(deepest: string, highest: string): void {
  for (let folder = deepest; folder.length >= highest.length && readdirSync(folder).length === 0;) {
    rmdirSync(folder);
    folder = dirname(folder);
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
