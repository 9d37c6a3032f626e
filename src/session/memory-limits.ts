// What the process that we run in allows a worker.
import { availableParallelism } from 'node:os';
import type { ResourceLimits } from 'node:worker_threads';
import { addressSpace } from '../core/address-space';

const GIGABYTE = 2 ** 30;
/** A thread's stack, code and heap, and its share of what the matrix needs. */
const ADDRESS_SPACE_PER_THREAD = GIGABYTE / 4;
/** All threads of an Electron process share 4 GB of JavaScript heap. Typed arrays, and so matrices, lie outside it. */
const ELECTRON_HEAP_MB = 1536;
/** V8 would reserve 512 MB. */
const CODE_RANGE_MB = 64;

/** Has V8 check WebAssembly's bounds in code, in place of reserving guard space. Node has it from 20.15 and 22.2. */
export const NO_GUARD_SPACE = '--disable-wasm-trap-handler';

/** A worker that reaches a limit of its own ends alone. One that fills a shared heap ends every extension. */
export function workerLimits(): ResourceLimits {
  return {
    codeRangeSizeMb: CODE_RANGE_MB,
    ...(process.versions.electron && { maxOldGenerationSizeMb: ELECTRON_HEAP_MB }),
  };
}

/** A thread that finds no address space ends the whole process. */
export function usableCores(): number {
  return Math.min(availableParallelism(), Math.floor(addressSpace / ADDRESS_SPACE_PER_THREAD));
}

export function outOfMemoryMessage(): string {
  const smaller = 'try a lower rank or a smaller matrix';
  if (addressSpace === Infinity) {
    return `There was not enough memory for this job. Close other programs, or ${smaller}, and run again.`;
  }
  const cause = `This process may use only ${Number((addressSpace / GIGABYTE).toFixed(1))} GB of address space (ulimit -v)`;
  if (process.execArgv.includes(NO_GUARD_SPACE)) {
    return `${cause}, which is not enough memory for this job. Raise the limit, or ${smaller}.`;
  }
  return (
    `${cause}, and Node reserves 10 GB for WebAssembly, whatever the size of the matrix. ` +
    'Raise the limit, or run the nmf command in a terminal: with Node 20.15 or later, it needs no such reserve.'
  );
}
