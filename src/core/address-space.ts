import { readFileSync } from 'node:fs';

/** With a limit above this there is room for the guard space of several WebAssembly memories, at 10 GB each. */
const AMPLE_ADDRESS_SPACE = 64 * 2 ** 30;

/** The bytes that `ulimit -v` allows, as on a cluster. Infinity if they are ample, and on any system but Linux. */
export const addressSpace = readAddressSpace();

function readAddressSpace(): number {
  try {
    const bytes = Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]);
    return bytes < AMPLE_ADDRESS_SPACE ? bytes : Infinity;
  } catch {
    return Infinity;
  }
}
