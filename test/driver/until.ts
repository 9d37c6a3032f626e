import { setTimeout as sleep } from 'node:timers/promises';

/** Long, since it only bounds a failure. */
export const PATIENCE_MS = Number(process.env.NMF_PATIENCE_SECONDS ?? 60) * 1000;

/** Polls until `look` finds something. */
export async function until<T>(what: string, look: () => T | Promise<T>): Promise<NonNullable<Exclude<T, false>>> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(40)) {
    const found = await look();
    if (found) return found as NonNullable<Exclude<T, false>>;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}
