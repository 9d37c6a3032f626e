import { Worker } from 'node:worker_threads';
import { assetPath } from '../core/assets';
import { Cancelled } from '../core/errors';
import * as slots from './task-queue';

/** A blocked thread gets no exit event, so a death shows only as a task that takes this many times too long. */
const PATIENCE = 200;
const LEAST_PATIENCE_MS = 10_000;
const LOOK_EVERY_MS = 50;

export class ComputeThreadFailure extends Error {
  constructor() {
    super('A compute thread failed or stopped answering. Run again; if it happens again, use one thread.');
  }
}

/** One kernel, to be called once for each task from 0 to `tasks` − 1. */
export interface ParallelFor {
  kernel: slots.RawKernel;
  /** The kernel's place among the modules, in the order they were shared, and among that module's exports. */
  module: number;
  exported: number;
  tasks: number;
  numbers: number[];
  threads: number;
  scratch: number;
  scratchBytes: number;
  memoryBytes: number;
  cancelled: () => boolean;
}

/** Compute threads. Nobody waits for one to start: it joins in when it is ready. */
export class Team {
  private queue?: slots.TaskQueue;
  private readonly workers: Worker[] = [];
  private readonly modules: WebAssembly.Module[] = [];

  constructor(private readonly memory: WebAssembly.Memory) {}

  /** The solving thread included. */
  get size(): number {
    return this.workers.length + 1;
  }

  share(module: WebAssembly.Module, exports: WebAssembly.Exports): number {
    this.queue ??= new slots.TaskQueue(this.memory, exports);
    for (const worker of this.workers) worker.postMessage(module);
    return this.modules.push(module) - 1;
  }

  growTo(size: number): void {
    while (this.size < size) {
      const workerData: slots.ThreadSetup = { memory: this.memory, index: this.size };
      const worker = new Worker(assetPath('compute-thread.js'), {
        workerData,
        execArgv: [],
        stdout: true,
        stderr: true,
        // V8 would reserve 512 MB of address space for each thread's JavaScript, which a cluster's limit counts.
        resourceLimits: { codeRangeSizeMb: 16, maxOldGenerationSizeMb: 64 },
      });
      // One that fails to start never takes a task, and one that fails later is noticed in `run`.
      worker.on('error', () => undefined);
      worker.unref();
      for (const module of this.modules) worker.postMessage(module);
      this.workers.push(worker);
    }
  }

  run(loop: ParallelFor): void {
    const { queue } = this;
    if (!queue) throw new Error('A loop was run before its module was shared.');
    const { protocol } = queue;
    const started = performance.now();
    const end = post(queue, loop);
    let cancelled: boolean;
    let ownTasks = 0;
    try {
      for (let task; !(cancelled = loop.cancelled()) && (task = protocol.claimTask(0)) >= 0; ownTasks++) {
        try {
          loop.kernel(task, loop.scratch, ...loop.numbers);
        } finally {
          protocol.finishTasks(1);
        }
      }
    } finally {
      protocol.dropUnclaimed();
      awaitEnd(queue, end, (PATIENCE * (performance.now() - started)) / Math.max(1, ownTasks));
    }
    if (cancelled) throw new Cancelled();
  }

  async dispose(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.terminate()));
  }
}

function post({ loop: posted, protocol }: slots.TaskQueue, loop: ParallelFor): number {
  posted[slots.THREADS] = loop.threads;
  posted[slots.TASKS] = loop.tasks;
  posted[slots.MODULE] = loop.module;
  posted[slots.KERNEL] = loop.exported;
  posted[slots.SCRATCH] = loop.scratch;
  posted[slots.SCRATCH_BYTES] = loop.scratchBytes;
  posted[slots.MEMORY_BYTES] = loop.memoryBytes;
  posted[slots.ARGUMENT_COUNT] = loop.numbers.length;
  posted.set(loop.numbers, slots.ARGUMENTS);
  return protocol.openLoop();
}

function awaitEnd(queue: slots.TaskQueue, end: number, patience: number): void {
  const { counters } = queue;
  // Looks are counted, not clock time: a laptop may have slept.
  let looksLeft = Math.max(LEAST_PATIENCE_MS, patience) / LOOK_EVERY_MS;
  for (let done; (done = Atomics.load(counters, slots.DONE)) !== end;) {
    if (!queue.awaitChange(slots.DONE, done, LOOK_EVERY_MS) && --looksLeft <= 0) throw new ComputeThreadFailure();
  }
  if (Atomics.load(counters, slots.FAILED)) throw new ComputeThreadFailure();
}
