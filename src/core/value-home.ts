// Large data is read straight into memory that the kernels can use, so that it is not copied there.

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
  const home = makeHome(4 * length, leastBytes);
  return home ? new Float32Array(home, PAGE, length) : new Float32Array(length);
}

/** The same for the entries of a sparse matrix. The values come last, so that zeros follow them. */
export function sparseEntries(
  length: number,
  leastBytes: number = LEAST_BYTES,
): { indices: Int32Array; values: Float32Array } {
  const home = makeHome(8 * length, leastBytes);
  if (!home) return { indices: new Int32Array(length), values: new Float32Array(length) };
  return { indices: new Int32Array(home, PAGE, length), values: new Float32Array(home, PAGE + 4 * length, length) };
}

function makeHome(bytes: number, leastBytes: number): ArrayBuffer | undefined {
  if (bytes < leastBytes) return undefined;
  try {
    const memory = kernelMemory(2 + Math.ceil(bytes / PAGE));
    homes.set(memory.buffer, memory);
    return memory.buffer;
  } catch (error) {
    // Such a memory reserves gigabytes of address space, which may be rationed.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The memory that the values lie in, for the first who asks. All of it past the values is that caller's to use. */
export function claimHome({ buffer }: ArrayBufferView): WebAssembly.Memory | undefined {
  const memory = homes.get(buffer);
  homes.delete(buffer);
  return memory;
}
