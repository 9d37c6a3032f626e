// The place in the kernels' first page where threads share a parallel loop. assembly/task-queue.ts has the protocol.

export const MOST_THREADS = 64;

const ADDRESS = 32768;
/** Slots of `counters`, a cache line apart. */
export const END = 16;
export const DONE = 32;
export const FAILED = 48;
/** Slots of `loop`. The kernel's arguments follow them. */
export const THREADS = 0;
export const TASKS = 1;
export const MODULE = 2;
export const KERNEL = 3;
export const SCRATCH = 4;
export const SCRATCH_BYTES = 5;
export const MEMORY_BYTES = 6;
export const ARGUMENT_COUNT = 7;
export const ARGUMENTS = 8;
/** The threads' cursors come next. */
const MOST_ARGUMENTS = 56;

/** Between two loops of a run lie microseconds, and waking takes tens: look this often (about 0.1 ms) before sleeping. */
const LOOKS_BEFORE_SLEEP = 200_000;

/** A kernel as the module exports it. */
export type RawKernel = (task: number, scratch: number, ...numbers: number[]) => void;

export interface ThreadSetup {
  memory: WebAssembly.Memory;
  /** From 1; the solving thread is 0. */
  index: number;
}

interface Protocol {
  openLoop(): number;
  claimTask(thread: number): number;
  finishTasks(count: number): void;
  dropUnclaimed(): void;
  watch(counter: number, value: number, looks: number): number;
}

export class TaskQueue {
  readonly counters: Int32Array;
  readonly loop: Float64Array;
  readonly protocol: Protocol;

  /** The kernels of either precision will do for `exports`. */
  constructor(memory: WebAssembly.Memory, exports: WebAssembly.Exports) {
    this.counters = new Int32Array(memory.buffer, ADDRESS, 64);
    this.loop = new Float64Array(memory.buffer, ADDRESS + 256, ARGUMENTS + MOST_ARGUMENTS);
    this.protocol = exports as unknown as Protocol;
  }

  /** False if the counter still had the value when time ran out. */
  awaitChange(slot: number, value: number, milliseconds: number): boolean {
    if (this.protocol.watch(ADDRESS + 4 * slot, value, LOOKS_BEFORE_SLEEP)) return true;
    Atomics.wait(this.counters, slot, value, milliseconds);
    return Atomics.load(this.counters, slot) !== value;
  }
}
