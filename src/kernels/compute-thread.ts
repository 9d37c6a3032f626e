// The whole life of a compute thread: take tasks while there are any, and sleep in between.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import * as slots from './job-board';
import type { Kernel } from './signatures';

const { memory, index } = workerData as slots.ThreadSetup;
const modules: WebAssembly.Exports[] = [];
let kernels: Kernel[][] = [];
let memoryBytes = 0;

function adopt(module: WebAssembly.Module): void {
  modules.push(new WebAssembly.Instance(module, { env: { memory } }).exports);
  kernels = modules.map((exports) => Object.values(exports) as Kernel[]);
}

/** The posted job, as a function of the task. */
function readJob({ job }: slots.JobBoard): (task: number) => void {
  // A module is sent before any job that uses it.
  while (parentPort && job[slots.MODULE] >= modules.length) adopt(receiveMessageOnPort(parentPort)?.message);
  if (job[slots.MEMORY_BYTES] !== memoryBytes) {
    // Makes this thread's instances see what another thread has grown.
    memory.grow(0);
    memoryBytes = job[slots.MEMORY_BYTES];
  }
  const kernel = kernels[job[slots.MODULE]][job[slots.KERNEL]];
  const scratch = job[slots.SCRATCH] + index * job[slots.SCRATCH_BYTES];
  const numbers = [...job.subarray(slots.ARGUMENTS, slots.ARGUMENTS + job[slots.ARGUMENT_COUNT])];
  return (task) => kernel(task, scratch, ...numbers);
}

function serve(board: slots.JobBoard): never {
  const { counters, protocol } = board;
  let known: { end: number; perform: (task: number) => void } | undefined;
  for (;;) {
    const idleAt = Atomics.load(counters, slots.END);
    for (let task; (task = protocol.claimTask(index)) >= 0; protocol.finishTasks(1)) {
      try {
        const end = Atomics.load(counters, slots.END);
        if (known?.end !== end) known = { end, perform: readJob(board) };
        known.perform(task);
      } catch {
        Atomics.store(counters, slots.FAILED, 1);
      }
    }
    if (index < board.job[slots.THREADS]) board.awaitChange(slots.END, idleAt, Infinity);
    else Atomics.wait(counters, slots.END, idleAt);
  }
}

parentPort?.once('message', (module: WebAssembly.Module) => {
  adopt(module);
  serve(new slots.JobBoard(memory, modules[0]));
});
