// Threads gain little within a small fit, whose loops are short and whose other work is serial. So a job of many such
// fits gives whole ones to other threads.
import { availableParallelism } from 'node:os';
import { addressSpace } from '../../core/address-space';
import type { Matrix } from '../../core/matrix';
import { throwIfCancelled } from '../../core/monitor';
import type { Engine } from '../../solver/engine';
import type { SolveMonitor } from '../../solver/request';
import { FitThreads } from './fit-threads';
import type { FitTask } from './protocol';

/** Each thread has its own copy of the matrix. A larger one keeps all threads busy within one fit anyway. */
const MOST_VALUES = 2e6;
const MOST_AT_ONCE = 8;
/** A fit thread takes some 0.3 s to start and to compile its code, so the tasks that are left must outlast that well. */
const WORTH_SHARING_MS = 1200;
/** A blocked thread gets no exit event. It repeats a task that has taken this many times its own longest. */
const PATIENCE = 4;
const LOOK_EVERY_MS = 20;

interface Tasks<Plan, Result> {
  task: FitTask<Plan, Result>;
  plan: Plan;
  first: number;
  end: number;
}

/**
 * The results of the tasks from `first` up to `end`, in that order whichever thread made them. The first task is always
 * this thread's, and the monitor hears only of this thread's fits.
 */
export function* sideBySide<Plan extends { matrix: Matrix; settings: { threads?: number } }, Result>(
  engine: Engine,
  { task, plan, first, end }: Tasks<Plan, Result>,
  monitor: SolveMonitor,
): Generator<Result> {
  const cores = Math.min(plan.settings.threads ?? availableParallelism(), engine.mostThreads);
  // Each thread's kernel memory reserves gigabytes of address space.
  const mayShare = cores > 1 && plan.matrix.values.length <= MOST_VALUES && addressSpace === Infinity;
  const others = new FitThreads<Result>(first, end);
  const finished = new Map<number, Result[] | undefined>();
  const { mostThreads } = engine;
  const clock = { begun: performance.now(), tasks: 0, longest: 0 };

  function shareOutCores(): void {
    const msLeft = ((performance.now() - clock.begun) / clock.tasks) * others.untaken;
    if (mayShare && !others.started && msLeft > WORTH_SHARING_MS) {
      const atOnce = Math.min(cores, MOST_AT_ONCE, others.untaken + 1);
      others.start(atOnce - 1, { task: task.name, plan, threads: Math.floor(cores / atOnce) });
    }
    engine.mostThreads = Math.floor(cores / (1 + others.running));
  }

  function* perform(number: number): Generator<Result> {
    clock.tasks++;
    const begun = performance.now();
    yield* task.perform(engine, plan, number, {
      ...monitor,
      onPoint(point) {
        monitor.onPoint?.(point);
        shareOutCores();
      },
    });
    clock.longest = Math.max(clock.longest, performance.now() - begun);
    shareOutCores();
  }

  try {
    for (let due = first, waited = 0; due < end;) {
      for (const { number, results } of others.receive(waited && LOOK_EVERY_MS)) finished.set(number, results);
      const isLost = waited > PATIENCE * clock.longest + WORTH_SHARING_MS;
      const own = finished.has(due) || isLost ? due : others.take();
      if (own === undefined) {
        throwIfCancelled(monitor);
        waited += LOOK_EVERY_MS;
      } else if (own === due) {
        yield* finished.get(due) ?? perform(due);
        finished.delete(due++);
        waited = 0;
      } else {
        finished.set(own, [...perform(own)]);
      }
    }
  } finally {
    others.close();
    engine.mostThreads = mostThreads;
  }
}
