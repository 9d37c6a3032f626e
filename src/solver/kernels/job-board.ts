// How the solving thread and its compute threads share a job. Tasks have tickets that only count up, and a thread
// takes one by moving NEXT on. While it holds a ticket the job cannot end, so the description it reads is the right one.

/** Slots of `counters`, a cache line apart. */
export const NEXT = 0;
export const END = 16;
export const DONE = 32;
export const FAILED = 48;
/** Slots of `job`. The kernel's arguments follow them. */
export const THREADS = 0;
export const FIRST_TICKET = 1;
export const MODULE = 2;
export const KERNEL = 3;
export const SCRATCH = 4;
export const SCRATCH_BYTES = 5;
export const MEMORY_BYTES = 6;
export const ARGUMENT_COUNT = 7;
export const ARGUMENTS = 8;

/** Between two jobs of a run lie microseconds, and waking takes tens: look this often (about 0.1 ms) before sleeping. */
const LOOKS_BEFORE_SLEEP = 10_000;

export interface ThreadSetup {
  memory: WebAssembly.Memory;
  board: SharedArrayBuffer;
  /** From 1; the solving thread is 0. */
  index: number;
}

export class JobBoard {
  readonly counters: Int32Array;
  readonly job: Float64Array;

  constructor(readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(512)) {
    this.counters = new Int32Array(buffer, 0, 64);
    this.job = new Float64Array(buffer, 256, 32);
  }

  /** The task that thread `index` now has to do, or −1 if there is none for it. */
  claim(index: number): number {
    for (;;) {
      const ticket = Atomics.load(this.counters, NEXT);
      if (ticket === Atomics.load(this.counters, END) || index >= this.job[THREADS]) return -1;
      if (Atomics.compareExchange(this.counters, NEXT, ticket, ticket + 1) === ticket) {
        return (ticket - this.job[FIRST_TICKET]) | 0;
      }
    }
  }

  finish(tasks: number): void {
    const done = (Atomics.add(this.counters, DONE, tasks) + tasks) | 0;
    if (done === Atomics.load(this.counters, END)) Atomics.notify(this.counters, DONE);
  }

  /** False if the counter still had the value when time ran out. */
  awaitChange(slot: number, value: number, milliseconds: number): boolean {
    for (let look = 0; look < LOOKS_BEFORE_SLEEP; look++) {
      if (Atomics.load(this.counters, slot) !== value) return true;
    }
    Atomics.wait(this.counters, slot, value, milliseconds);
    return Atomics.load(this.counters, slot) !== value;
  }
}
