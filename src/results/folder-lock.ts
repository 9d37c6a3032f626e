// Lets one thread at a time, of any process, move files in a folder. Each makes a lock file of its own and then looks
// for others, so of two that come at once at least one sees the other and steps back. No two locks share a name, which
// makes it safe to remove a dead one.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ownedName, ownerHasEnded } from './owned-entries';
import { discard, pause, retryWhileInUse } from './retry';

const LOCK = '.nmf-lock-';
/** A lock is held for a few renames. One this old has lost its owner, whatever its name says. */
const LONGEST_HOLD_MS = 30_000;
const LONGEST_PAUSE_MS = 40;

export function withFolderLock(folder: string, work: () => void): void {
  while (!tryWithLock(folder, work)) {
    // At random, so that two that both stepped back do not meet again.
    pause(Math.random() * LONGEST_PAUSE_MS);
  }
}

function tryWithLock(folder: string, work: () => void): boolean {
  const own = ownedName(LOCK);
  writeFileSync(join(folder, own), '');
  try {
    // The disk's clock, which on a network may differ from ours.
    const now = retryWhileInUse(() => statSync(join(folder, own))).mtimeMs;
    const others = readdirSync(folder).filter((name) => name.startsWith(LOCK) && name !== own);
    if (others.some((name) => isHeld(folder, name, now))) return false;
    for (const name of others) discard(join(folder, name));
    work();
    return true;
  } finally {
    discard(join(folder, own));
  }
}

function isHeld(folder: string, name: string, now: number): boolean {
  const made = retryWhileInUse(() => statSync(join(folder, name), { throwIfNoEntry: false }))?.mtimeMs;
  return made !== undefined && Math.abs(now - made) < LONGEST_HOLD_MS && !ownerHasEnded(name);
}
