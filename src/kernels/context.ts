import { readFileSync } from 'node:fs';
import { assetPath } from '../core/assets';
import { Cancelled } from '../core/errors';
import type { Arena } from './arena';
import { bindKernels, type Kernels } from './bindings.generated';
import { PanelLayout, STRIP, type Precision } from './layout';
import type { Doubles, Integers, Panels, Pointer, Reals } from './pointers';
import type { RawKernel } from './task-queue';
import type { Team } from './team';

/** Fewer threads are used rather than more than this for their scratch memory. */
const MOST_SCRATCH = 512e6;
/** Once loops that could be shared have taken as long as a thread needs to start, starting one is worth it. */
const THREAD_START_MS = 30;

/** The kernels of one precision, with the memory and the threads that they run on. */
export class KernelContext extends PanelLayout {
  /** These share their tasks among the threads, and throw Cancelled between two tasks if asked to stop. */
  readonly kernels: Kernels = bindKernels((name, tasks, numbers) => this.runParallel(name, tasks, numbers));
  /** The same kernels for short work, on this thread alone and never interrupted. */
  readonly serial: Kernels = bindKernels((name, tasks, numbers) => this.runSerial(name, tasks, numbers));
  cancelled: () => boolean = () => false;
  private readonly raw: Record<keyof Kernels, RawKernel>;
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
    this.raw = exports as Record<keyof Kernels, RawKernel>;
    this.exported = new Map(Object.keys(exports).map((name, place) => [name, place]));
    this.module = team.share(module, exports);
  }

  useThreads(threads: number, startNow: boolean): void {
    this.wantedThreads = threads;
    this.scratch = { address: 0, bytes: 0, threads };
    if (startNow) this.team.growTo(threads);
  }

  /** Gives each thread this much private memory, for all loops until the next call. */
  useScratch(least: number): void {
    const bytes = Math.ceil(least / STRIP) * STRIP;
    const threads = Math.max(1, Math.min(this.wantedThreads, Math.floor(MOST_SCRATCH / bytes)));
    this.scratch = { address: this.arena.allocate(bytes * threads), bytes, threads };
  }

  private runParallel(name: keyof Kernels, tasks: number, numbers: number[]): void {
    const { address, bytes, threads } = this.scratch;
    const kernel = this.raw[name];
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
    if (!shareable) return;
    this.unsharedMs += performance.now() - started;
    if (this.unsharedMs > THREAD_START_MS) this.team.growTo(threads);
  }

  private runSerial(name: keyof Kernels, tasks: number, numbers: number[]): void {
    for (let task = 0; task < tasks; task++) this.raw[name](task, this.scratch.address, ...numbers);
  }

  /** Memory that may hold anything. */
  reserve<Kind extends string>(_kind: Kind, bytes: number): Pointer<Kind> {
    return this.arena.allocate(bytes) as Pointer<Kind>;
  }

  /** Zeroed memory. */
  allocate<Kind extends string>(kind: Kind, bytes: number): Pointer<Kind> {
    const { untouched } = this.arena;
    const to = this.reserve(kind, bytes);
    if (to < untouched) this.serial.clearBytes({ to, bytes: Math.min(this.arena.top, untouched) - to });
    return to;
  }

  /** Frees what `use` allocates. */
  scoped<Result>(use: () => Result): Result {
    const { top } = this.arena;
    const { scratch } = this;
    try {
      return use();
    } finally {
      this.arena.top = top;
      this.scratch = scratch;
    }
  }

  doubles(address: Doubles, count: number): Float64Array {
    return new Float64Array(this.arena.buffer, address, count);
  }

  reals(address: Reals | Panels, count: number): Float32Array | Float64Array {
    const { buffer } = this.arena;
    return this.size === 4 ? new Float32Array(buffer, address, count) : new Float64Array(buffer, address, count);
  }

  integers(address: Integers, count: number): Int32Array {
    return new Int32Array(this.arena.buffer, address, count);
  }
}
