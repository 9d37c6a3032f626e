// The hidden folder in which an export is written, the moves out of it, and what becomes of it after a kill.
// The run file leaves first and arrives last, so wherever it is, its whole set is.
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFolderLock } from './folder-lock';
import { RUN_FILE } from './names';
import { ownedName, ownerHasEnded } from './owned-entries';
import { discard, move } from './retry';

const STAGING = '.nmf-export-';
const PART = '.part';
/** Takes the files that are replaced. It is made under the folder's lock, once every part is whole. */
const EARLIER = 'earlier';
const LONGEST_WRITE_MS = 24 * 3600 * 1000;

type Move = [from: string, to: string];

export function makeStaging(folder: string): string {
  const staging = join(folder, ownedName(STAGING));
  mkdirSync(staging);
  return staging;
}

export const partPath = (staging: string, name: string): string => join(staging, name + PART);

export const isSwapping = (staging: string): boolean => existsSync(join(staging, EARLIER));

/** Needs the lock. `obsolete` names other files that leave with the earlier set. A failure undoes every move. */
export function swapIn(folder: string, staging: string, obsolete: string[]): void {
  const earlier = join(staging, EARLIER);
  const arriving = arrivals(folder, staging);
  const leaving = runFileLast([...new Set([...partNames(staging), ...obsolete])])
    .reverse()
    .filter((name) => existsSync(join(folder, name)))
    .map((name): Move => [join(folder, name), join(earlier, name)]);
  const undo: Move[] = [];
  mkdirSync(earlier);
  try {
    for (const [from, to] of [...leaving, ...arriving]) {
      move(from, to);
      undo.unshift([to, from]);
    }
  } catch (error) {
    for (const [from, to] of undo) move(from, to);
    discard(earlier);
    throw error;
  }
  discard(staging);
}

/** Clears up after exports whose process or thread was killed. */
export function finishKilledExports(folder: string): void {
  try {
    if (stagingsIn(folder).length > 0) withFolderLock(folder, () => clearAbandoned(folder));
  } catch {
    // The folder is absent or not ours to write to. Whatever comes next will say so.
  }
}

/** Needs the lock, under which a swap that has begun is one that was cut short. */
export function clearAbandoned(folder: string): void {
  for (const staging of stagingsIn(folder)) {
    try {
      if (isSwapping(staging) ? settleSwap(folder, staging) : isForsaken(staging)) discard(staging);
    } catch {
      // It has just gone, or is another user's. Either way it is not in the way.
    }
  }
}

/**
 * Finishes the swap, or else takes it back, and says whether the staging folder can go. The swap may be far older than
 * what the folder holds now, so no file there is ever replaced.
 */
function settleSwap(folder: string, staging: string): boolean {
  if (existsSync(join(folder, RUN_FILE))) return true;
  const earlier = join(staging, EARLIER);
  const returns = runFileLast(readdirSync(earlier)).map((name): Move => [join(earlier, name), join(folder, name)]);
  const moves = [arrivals(folder, staging), returns].find((set) => set.every(([, to]) => !existsSync(to)));
  for (const [from, to] of moves ?? []) move(from, to);
  return moves !== undefined;
}

function isForsaken(staging: string): boolean {
  return ownerHasEnded(staging) || Date.now() - statSync(staging).mtimeMs > LONGEST_WRITE_MS;
}

function stagingsIn(folder: string): string[] {
  return readdirSync(folder).flatMap((name) => (name.startsWith(STAGING) ? join(folder, name) : []));
}

function partNames(staging: string): string[] {
  return readdirSync(staging).flatMap((name) => (name.endsWith(PART) ? name.slice(0, -PART.length) : []));
}

function arrivals(folder: string, staging: string): Move[] {
  return runFileLast(partNames(staging)).map((name) => [partPath(staging, name), join(folder, name)]);
}

function runFileLast(names: string[]): string[] {
  return names.toSorted((a, b) => Number(a === RUN_FILE) - Number(b === RUN_FILE));
}
