// Under `ulimit -v`, Node needs flags that can only be given as it starts, so the command starts itself again.
import { fork, type StdioOptions } from 'node:child_process';
import { constants } from 'node:os';
import { addressSpace } from '../core/address-space';
import { NO_GUARD_SPACE } from '../session/memory-limits';

const WASM_PAGE = 65536;
const MOST_WASM_PAGES = 65536;
const LEAST_WASM_PAGES = 1024;
/** What Node and its threads take before there is any data. */
const RUNTIME_BYTES = 2 ** 30;
const RELAUNCHED = 'NMF_RELAUNCHED';

export function needsRelaunch(): boolean {
  return addressSpace < Infinity && !isRelaunched() && process.allowedNodeEnvironmentFlags.has(NO_GUARD_SPACE);
}

/** Runs the same command in a child, and ends as that does. */
export function relaunch(): void {
  // The solver reserves its whole memory at once. It gets half of the room, and the matrix as it was read the rest.
  const half = Math.floor((addressSpace - RUNTIME_BYTES) / 2 / WASM_PAGE);
  const pages = Math.max(LEAST_WASM_PAGES, Math.min(MOST_WASM_PAGES, half));
  const [, script, ...args] = process.argv;
  const child = fork(script, args, {
    execArgv: [...process.execArgv, NO_GUARD_SPACE, `--wasm-max-mem-pages=${pages}`],
    // glibc would reserve 64 MB for each thread.
    env: { MALLOC_ARENA_MAX: '2', ...process.env, [RELAUNCHED]: '1' },
    stdio: descriptorsFor(args),
  });
  process.on('SIGINT', () => child.connected && child.send('interrupt'));
  child.on('exit', (status, signal) => process.exit(signal ? 128 + constants.signals[signal] : status));
}

/** Calls `listener` once for each Ctrl-C. */
export function onInterrupt(listener: () => void): void {
  if (!isRelaunched()) return void process.on('SIGINT', listener);
  // A terminal signals both processes and a scheduler only the first, so the first one's word is what counts.
  process.on('SIGINT', () => undefined);
  process.on('message', listener);
  process.on('disconnect', () => process.kill(process.pid, 'SIGTERM'));
  process.channel?.unref();
}

function isRelaunched(): boolean {
  return RELAUNCHED in process.env && process.channel !== undefined;
}

/** A shell passes `<(command)` as the path of a descriptor, which the child must have under the same number. */
function descriptorsFor(args: string[]): StdioOptions {
  const named = args.flatMap((arg) => /(?:\/dev|\/proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? []).map(Number);
  const shared = [0, 1, 2, ...named];
  const length = Math.max(...shared) + 1;
  return [...Array.from({ length }, (_, number) => (shared.includes(number) ? number : 'ignore')), 'ipc'];
}
