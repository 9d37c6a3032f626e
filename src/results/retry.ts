// A virus scanner, an indexer or a sync client opens each new file for a moment, and Windows then refuses to move it.
import { renameSync, rmSync } from 'node:fs';

const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640];
/** Windows reports a file that is in use in these ways too. Elsewhere they are lasting. */
const IN_USE_ON_WINDOWS = ['EPERM', 'EACCES', 'ENOTEMPTY'];

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

export function retryWhileInUse<Result>(step: () => Result): Result {
  for (const milliseconds of PAUSES_MS) {
    try {
      return step();
    } catch (error) {
      if (!isInUse(error as NodeJS.ErrnoException)) throw error;
    }
    pause(milliseconds);
  }
  return step();
}

export function move(from: string, to: string): void {
  retryWhileInUse(() => renameSync(from, to));
}

/** Removes a file or folder of our own. It never throws, which would hide how the work itself went. */
export function discard(path: string): void {
  try {
    retryWhileInUse(() => rmSync(path, { recursive: true, force: true }));
  } catch {
    // A later export to the folder clears it away.
  }
}

function isInUse({ code = '' }: NodeJS.ErrnoException): boolean {
  return code === 'EBUSY' || (process.platform === 'win32' && IN_USE_ON_WINDOWS.includes(code));
}
