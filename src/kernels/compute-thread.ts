// The whole life of a compute thread: take tasks while there are any, and sleep in between.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import * as slots from './task-queue';

const { memory, index } = workerData as slots.ThreadSetup;
const modules: WebAssembly.Exports[] = [];
let kernels: slots.RawKernel[][] = [];
let memoryBytes = 0;

function adopt(module: WebAssembly.Module): void {
  modules.push(new WebAssembly.Instance(module, { env: { memory } }).exports);
  kernels = modules.map((exports) => Object.values(exports) as slots.RawKernel[]);
}

/** The posted loop, as a function of the task. */
function readLoop({ loop }: slots.TaskQueue): (task: number) => void {
  // A module is sent before any loop that uses it.
  while (parentPort && loop[slots.MODULE] >= modules.length) adopt(receiveMessageOnPort(parentPort)?.message);
  if (loop[slots.MEMORY_BYTES] !== memoryBytes) {
    // Makes this thread's instances see what another thread has grown.
    memory.grow(0);
    memoryBytes = loop[slots.MEMORY_BYTES];
  }
  const kernel = kernels[loop[slots.MODULE]][loop[slots.KERNEL]];
  const scratch = loop[slots.SCRATCH] + index * loop[slots.SCRATCH_BYTES];
  const numbers = [...loop.subarray(slots.ARGUMENTS, slots.ARGUMENTS + loop[slots.ARGUMENT_COUNT])];
  return (task) => kernel(task, scratch, ...numbers);
}

function takeTasks(queue: slots.TaskQueue): never {
  const { counters, protocol } = queue;
  let known: { end: number; perform: (task: number) => void } | undefined;
  for (;;) {
    const idleAt = Atomics.load(counters, slots.END);
    for (let task; (task = protocol.claimTask(index)) >= 0; protocol.finishTasks(1)) {
      try {
        const end = Atomics.load(counters, slots.END);
        if (known?.end !== end) known = { end, perform: readLoop(queue) };
        known.perform(task);
      } catch {
        Atomics.store(counters, slots.FAILED, 1);
      }
    }
    if (index < queue.loop[slots.THREADS]) queue.awaitChange(slots.END, idleAt, Infinity);
    else Atomics.wait(counters, slots.END, idleAt);
  }
}

parentPort?.once('message', (module: WebAssembly.Module) => {
  adopt(module);
  takeTasks(new slots.TaskQueue(memory, modules[0]));
});
