import { existsSync, readFileSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';

/** The worker threads started since this module was loaded that are still alive. */
export const workers = new Set<Worker>();
process.on('worker', (worker) => {
  workers.add(worker);
  worker.once('exit', () => workers.delete(worker));
});

/** The system's own count, where it can be had, which includes the threads that workers start. */
export const threadCount = () =>
  existsSync('/proc/self/status')
    ? Number(/Threads:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))![1])
    : workers.size;
