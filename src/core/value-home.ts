// Large dense data is read straight into memory that the kernels can use, so that it is held once.

export const PAGE = 65536;
export const MOST_PAGES = 65536;
/** Smaller data is packed in less time than it takes to start the threads anew on another memory. */
const LEAST_BYTES = 8e6;

const homes = new WeakMap<ArrayBufferLike, WebAssembly.Memory>();

export function kernelMemory(pages: number): WebAssembly.Memory {
  return new WebAssembly.Memory({ initial: pages, maximum: MOST_PAGES, shared: true });
}

/** Zeros, to be filled with a dense matrix. In a kernel memory they follow the first page, which is the task queue's. */
export function denseValues(length: number, leastBytes: number = LEAST_BYTES): Float32Array {
  if (4 * length < leastBytes) return new Float32Array(length);
  let memory: WebAssembly.Memory;
  try {
    memory = kernelMemory(2 + Math.ceil((4 * length) / PAGE));
  } catch (error) {
    // Such a memory reserves gigabytes of address space, which may be rationed.
    if (error instanceof RangeError) return new Float32Array(length);
    throw error;
  }
  homes.set(memory.buffer, memory);
  return new Float32Array(memory.buffer, PAGE, length);
}

/** The memory that the values lie in, for the first who asks. All of it past the values is that caller's to use. */
export function claimHome({ buffer }: ArrayBufferView): WebAssembly.Memory | undefined {
  const memory = homes.get(buffer);
  homes.delete(buffer);
  return memory;
}
