import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { assetPath } from '../../core/assets';
import { ENDED, NEXT, REPORTS, type FitThreadSetup, type Report } from './protocol';

/** The threads that make whole fits beside the solving thread, and the counter from which all of them take tasks. */
export class FitThreads<Result> {
  private readonly counters = new Int32Array(new SharedArrayBuffer(12));
  private readonly threads: { worker: Worker; port: MessagePort }[] = [];
  private received = 0;

  constructor(
    first: number,
    private readonly end: number,
  ) {
    this.counters[NEXT] = first;
  }

  get started(): boolean {
    return this.threads.length > 0;
  }

  get running(): number {
    return this.threads.length - Atomics.load(this.counters, ENDED);
  }

  get untaken(): number {
    return Math.max(0, this.end - Atomics.load(this.counters, NEXT));
  }

  /** The number of a task for the solving thread itself. */
  take(): number | undefined {
    const number = this.untaken > 0 ? Atomics.add(this.counters, NEXT, 1) : this.end;
    return number < this.end ? number : undefined;
  }

  start(count: number, setup: Pick<FitThreadSetup, 'task' | 'plan' | 'threads'>): void {
    while (this.threads.length < count) {
      const { port1, port2 } = new MessageChannel();
      const workerData: FitThreadSetup = { ...setup, end: this.end, counters: this.counters, port: port2 };
      const worker = new Worker(assetPath('fit-thread.js'), {
        workerData,
        transferList: [port2],
        execArgv: [],
        stdout: true,
        stderr: true,
        // All threads of an Electron process share one heap.
        resourceLimits: { codeRangeSizeMb: 32, maxOldGenerationSizeMb: 256 },
      });
      // What a thread fails to do is done by the solving thread.
      worker.on('error', () => undefined);
      worker.unref();
      this.threads.push({ worker, port: port1 });
    }
  }

  /** The reports that have come since the last call. If there are none, it waits that long for one. */
  receive(milliseconds: number = 0): Report<Result>[] {
    if (milliseconds > 0) Atomics.wait(this.counters, REPORTS, this.received, milliseconds);
    this.received = Atomics.load(this.counters, REPORTS);
    const reports: Report<Result>[] = [];
    for (const { port } of this.threads) {
      for (let next; (next = receiveMessageOnPort(port));) reports.push(next.message);
    }
    return reports;
  }

  close(): void {
    for (const { worker, port } of this.threads) {
      port.close();
      void worker.terminate();
    }
  }
}
