// The hidden files and folders of an export carry the name of their process, so that a later one can tell work under
// way from what a kill left behind.
import { createHash, randomBytes } from 'node:crypto';
import { hostname } from 'node:os';

const OWNER = /-(?<pid>\d+)(?:@(?<host>\w+))?-\w+$/;

const thisHost = (): string => createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

export function ownedName(prefix: string): string {
  return `${prefix}${process.pid}@${thisHost()}-${randomBytes(6).toString('hex')}`;
}

/** False if in doubt: a process on another machine cannot be asked, and a process ID can be given out again. */
export function ownerHasEnded(name: string): boolean {
  const { pid, host = thisHost() } = OWNER.exec(name)?.groups ?? {};
  if (pid === undefined || host !== thisHost()) return false;
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
