import assert from 'node:assert/strict';
import { test, type TestContext } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { factorize, read } from '../../src/index';
import { collectGarbage } from '../support/garbage';
import { ENDLESS } from '../support/nmf';
import { rowsOf, uniform } from '../support/tables';

const v = uniform(60, 40);

/** Counts the workers that were given a job during the test, and have not ended. */
function watchWorkers(t: TestContext) {
  const workers = new Set<Worker>();
  const { postMessage } = Worker.prototype;
  // Node's mocks keep each call's stack, and with it the caller.
  Worker.prototype.postMessage = function (...args) {
    workers.add(this);
    postMessage.apply(this, args);
  };
  t.after(() => (Worker.prototype.postMessage = postMessage));
  return () => [...workers].filter(({ threadId }) => threadId !== -1).length;
}

async function collectUntil(done: (rounds: number) => boolean) {
  for (let rounds = 0; rounds < 100 && !done(rounds); rounds++) {
    collectGarbage();
    await setTimeout(20);
  }
}

test('a dataset that is dropped without close loses its thread', async (t) => {
  const running = watchWorkers(t);
  await read(v).then(() => assert.equal(running(), 1));
  await collectUntil(() => running() === 0);
  assert.equal(running(), 0);
});

test('its jobs, running or waiting, are finished first', async (t) => {
  const running = watchWorkers(t);
  const jobs = await read(v).then((data) => [
    factorize(data, { rank: 3, ...ENDLESS, maxSeconds: 1 }),
    factorize(data, { rank: 2 }),
  ]);
  await collectUntil((rounds) => rounds === 5);
  const [first, second] = await Promise.all(jobs);
  assert.deepEqual([first.stopReason, second.w.columns], ['max-seconds', 2]);
  await collectUntil(() => running() === 0);
  assert.equal(running(), 0);
});

test('a method that was taken from it keeps working', async () => {
  const { matrix, close } = await read(v);
  await collectUntil((rounds) => rounds === 5);
  assert.deepEqual(rowsOf(await matrix()), v);
  await close();
});
