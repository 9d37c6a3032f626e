// The whole life of a compute thread: take tasks while there are any, and sleep in between.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import * as slots from './job-board';
import type { Kernel } from './signatures';

const { memory, board: buffer, index } = workerData as slots.ThreadSetup;
const board = new slots.JobBoard(buffer);
const modules: Kernel[][] = [];
let memoryBytes = 0;

function receiveModules(): void {
  for (let sent; parentPort && (sent = receiveMessageOnPort(parentPort));) {
    const { exports } = new WebAssembly.Instance(sent.message as WebAssembly.Module, { env: { memory } });
    modules.push(Object.values(exports) as Kernel[]);
  }
}

function perform(task: number): void {
  const { job } = board;
  if (job[slots.MODULE] >= modules.length) receiveModules();
  if (job[slots.MEMORY_BYTES] !== memoryBytes) {
    // Makes this thread's instances see what another thread has grown.
    memory.grow(0);
    memoryBytes = job[slots.MEMORY_BYTES];
  }
  const numbers = [task, job[slots.SCRATCH] + index * job[slots.SCRATCH_BYTES]];
  for (let at = 0; at < job[slots.ARGUMENT_COUNT]; at++) numbers.push(job[slots.ARGUMENTS + at]);
  modules[job[slots.MODULE]][job[slots.KERNEL]](...numbers);
}

receiveModules();
for (;;) {
  const end = Atomics.load(board.counters, slots.END);
  for (let task; (task = board.claim(index)) >= 0; board.finish(1)) {
    try {
      perform(task);
    } catch {
      Atomics.store(board.counters, slots.FAILED, 1);
    }
  }
  if (index < board.job[slots.THREADS]) board.awaitChange(slots.END, end, Infinity);
  else Atomics.wait(board.counters, slots.END, end);
}
