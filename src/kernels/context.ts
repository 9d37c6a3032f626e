import { readFileSync } from 'node:fs';
import { assetPath } from '../core/assets';
import { Cancelled } from '../core/errors';
import type { Arena } from './arena';
import { Layout, STRIP } from './layout';
import type { Kernel, KernelName, Precision, Signatures } from './signatures';
import type { Team } from './team';

/** Fewer threads are used rather than more than this for their scratch memory. */
const MOST_SCRATCH = 512e6;
/** Once jobs that could be shared have taken as long as a thread needs to start, starting one is worth it. */
const THREAD_START_MS = 30;

/** The kernels of one precision, with the memory and the threads that they run on. */
export class KernelContext extends Layout {
  cancelled: () => boolean = () => false;
  private readonly kernels: Record<KernelName, Kernel>;
  private readonly exported: Map<string, number>;
  private readonly module: number;
  private wantedThreads = 1;
  private scratch = { address: 0, bytes: 0, threads: 1 };
  private unsharedMs = 0;

  constructor(
    precision: Precision,
    readonly arena: Arena,
    private readonly team: Team,
  ) {
    super(precision);
    const module = new WebAssembly.Module(readFileSync(assetPath(`kernels-${precision}.wasm`)));
    const { exports } = new WebAssembly.Instance(module, { env: { memory: arena.memory } });
    this.kernels = exports as Record<KernelName, Kernel>;
    this.exported = new Map(Object.keys(exports).map((name, place) => [name, place]));
    this.module = team.share(module, exports);
  }

  useThreads(threads: number, startNow: boolean): void {
    this.wantedThreads = threads;
    this.scratch = { address: 0, bytes: 0, threads };
    if (startNow) this.team.growTo(threads);
  }

  /** Gives each thread this much private memory, for all jobs until the next call. */
  useScratch(least: number): void {
    const bytes = Math.ceil(least / STRIP) * STRIP;
    const threads = Math.max(1, Math.min(this.wantedThreads, Math.floor(MOST_SCRATCH / bytes)));
    this.scratch = { address: this.arena.allocate(bytes * threads), bytes, threads };
  }

  /** Runs all tasks of a job, on all threads. Throws Cancelled between two tasks if asked to stop. */
  run<Name extends KernelName>(name: Name, tasks: number, ...numbers: Signatures[Name]): void {
    const { address, bytes, threads } = this.scratch;
    const kernel = this.kernels[name];
    const shareable = tasks > 1 && threads > 1;
    if (shareable && this.team.size >= threads) {
      this.team.run({
        kernel,
        module: this.module,
        exported: this.exported.get(name) ?? -1,
        tasks,
        numbers,
        threads,
        scratch: address,
        scratchBytes: bytes,
        memoryBytes: this.arena.buffer.byteLength,
        cancelled: this.cancelled,
      });
      return;
    }
    const started = shareable ? performance.now() : 0;
    for (let task = 0; task < tasks; task++) {
      if (this.cancelled()) throw new Cancelled();
      kernel(task, address, ...numbers);
    }
    if (shareable && (this.unsharedMs += performance.now() - started) > THREAD_START_MS) this.team.growTo(threads);
  }

  /** Runs a short job on this thread alone, without looking for a request to stop. */
  call<Name extends KernelName>(name: Name, tasks: number, ...numbers: Signatures[Name]): void {
    for (let task = 0; task < tasks; task++) this.kernels[name](task, this.scratch.address, ...numbers);
  }

  /** Zeroed memory. */
  allocate(bytes: number): number {
    const { untouched } = this.arena;
    const address = this.arena.allocate(bytes);
    if (address < untouched) this.call('clearBytes', 1, address, Math.min(this.arena.top, untouched) - address);
    return address;
  }

  /** Frees what `use` allocates. */
  briefly<Result>(use: () => Result): Result {
    const { top } = this.arena;
    const { scratch } = this;
    try {
      return use();
    } finally {
      this.arena.top = top;
      this.scratch = scratch;
    }
  }

  doubles(address: number, count: number): Float64Array {
    return new Float64Array(this.arena.buffer, address, count);
  }

  singles(address: number, count: number): Float32Array {
    return new Float32Array(this.arena.buffer, address, count);
  }

  reals(address: number, count: number): Float32Array | Float64Array {
    return this.size === 4 ? this.singles(address, count) : this.doubles(address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.arena.buffer, address, count);
  }
}
