// What the solving thread and its fit threads say to each other.
import type { MessagePort } from 'node:worker_threads';
import type { Engine } from '../../solver/engine';
import type { SolveMonitor } from '../../solver/request';

/** One of a job's independent tasks, such as a restart. Its results depend on the plan and its number alone, and both are plain data. */
export interface FitTask<Plan, Result> {
  /** By which fit-thread.ts finds it. */
  name: string;
  perform(engine: Engine, plan: Plan, number: number, monitor: SolveMonitor): Iterable<Result>;
}

/** Slots of the shared counters: the first task that nobody has taken, the reports sent, and the threads that have ended. */
export const NEXT = 0;
export const REPORTS = 1;
export const ENDED = 2;

export interface FitThreadSetup {
  task: string;
  plan: unknown;
  /** The number after the last task's. */
  end: number;
  /** For each fit. */
  threads: number;
  counters: Int32Array;
  port: MessagePort;
}

/** Without results, the task failed. */
export interface Report<Result> {
  number: number;
  results?: Result[];
}
