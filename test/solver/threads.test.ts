import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { Arena } from '../../src/kernels/arena';
import { KernelContext } from '../../src/kernels/context';
import { ComputeThreadFailure, Team } from '../../src/kernels/team';
import { fit, randomMatrix, toSparse, withGaps } from './support';

const workers: Worker[] = [];
process.on('worker', (worker) => workers.push(worker));

test('a small run starts no thread', async () => {
  // The TypeScript loader has a thread of its own.
  await setTimeout(0);
  workers.length = 0;
  fit(randomMatrix(50, 40, 1), { rank: 3 });
  await setTimeout(0);
  assert.equal(workers.length, 0);
});

test('the factors are the same to the last bit on any number of threads', async () => {
  const matrix = randomMatrix(2100, 300, 1, 0.3);
  const cases = [
    [matrix, {}],
    [matrix, { precision: 'double', solver: 'gonzalez-zhang' }],
    [toSparse(matrix), {}],
    [withGaps(matrix, 0.1, 1), {}],
    [matrix, { loss: 'kl' }],
  ] as const;
  for (const [data, settings] of cases) {
    const [one, ...others] = [1, 2, 5].map((threads) => fit(data, { rank: 11, maxIter: 12, threads, ...settings }));
    for (const other of others) assert.deepEqual([other.w, other.h, other.objective], [one.w, one.h, one.objective]);
  }
  await setTimeout(0);
  assert.equal(workers.length, 4);
});

/** Runs jobs in which this thread dawdles, so that the compute thread gets tasks, until one of them fails. */
async function runUntilFailure(
  job: (space: KernelContext, address: number) => void,
  meddle: (worker: Worker) => void = () => {},
) {
  const arena = new Arena();
  const team = new Team(arena.memory);
  const space = new KernelContext('single', arena, team);
  space.useThreads(2, true);
  await setTimeout(0);
  const address = space.allocate(1 << 28);
  meddle(workers.at(-1)!);
  try {
    for (let tries = 0; tries < 200; tries++) job(space, address);
  } finally {
    await team.dispose();
  }
}

const pause = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

test('a kernel that fails on a compute thread ends the job with a message', async () => {
  const outOfBounds = (space: KernelContext) => {
    space.cancelled = () => (pause(50), true);
    try {
      space.run('clearBytes', 2, 0xfffffff0, 8);
    } catch (error) {
      if ((error as Error).name !== 'AbortError') throw error;
    }
  };
  await assert.rejects(runUntilFailure(outOfBounds), ComputeThreadFailure);
});

test('a compute thread that dies in the middle of a task ends the job with a message', async () => {
  let victim: Worker;
  const killedWhileBusy = (space: KernelContext, address: number) => {
    const marks = space.singles(address, 64);
    space.cancelled = () => {
      pause(5);
      // The thread has begun to fill in the factor, which takes it far longer than this.
      if (marks.some(Boolean)) void victim.terminate();
      return true;
    };
    try {
      space.run('fillZeros', 2, address, 1 << 24, 4, 1, 2, 0);
    } catch (error) {
      if ((error as Error).name !== 'AbortError') throw error;
    }
  };
  await assert.rejects(
    runUntilFailure(killedWhileBusy, (worker) => (victim = worker)),
    ComputeThreadFailure,
  );
});
