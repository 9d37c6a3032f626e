import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { test } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Session } from '../../src/session/session';
import { WorkerLink } from '../../src/session/worker-link';
import { tempFile, tempFolder } from '../support/folders';
import { ENDLESS } from '../support/nmf';
import { emptySession, sessionOn } from '../support/sessions';
import { csv, uniform } from '../support/tables';

const small = csv(uniform(60, 40));

test('a worker that dies gives a message, and the next run works on the same data', async (t) => {
  const { session } = await sessionOn(t, small);
  const before = await session.factorize({ rank: 3 });
  const whole = { rows: [0, 60], columns: [0, 40], height: 6, width: 4 } as never;
  const tile = await session.tile(before, whole);

  const kill = () => void session['link']['worker'].terminate();
  await assert.rejects(session.factorize({ rank: 3, ...ENDLESS }, { onProgress: kill }), {
    name: 'WorkerFailure',
    message: /ended unexpectedly.*Run again/,
  });
  assert.deepEqual((await session.factorize({ rank: 3 })).w, before.w);
  assert.deepEqual(await session.tile(before, whole), tile);
});

test('a worker that dies while idle is replaced unnoticed', async (t) => {
  const { session } = await sessionOn(t, small);
  await session['link']['worker'].terminate();
  assert.equal((await session.factorize({ rank: 2 })).w.rows, 60);
});

test('if the input has changed or gone by then, a fit is refused, but a finished run can still be saved', async (t) => {
  for (const spoil of [(path: string) => writeFileSync(path, csv(uniform(60, 40, 2))), rmSync]) {
    const { session, path } = await sessionOn(t, small);
    const run = await session.factorize({ rank: 2 });
    spoil(path);
    await session['link']['worker'].terminate();
    await assert.rejects(session.factorize({ rank: 2 }), { name: 'InputError', message: /data\.csv/ });
    assert.ok((await session.export(run, { out: tempFolder() })).files.includes('W.csv'));
  }
});

test('a worker that runs out of memory says so, and the session goes on', async (t) => {
  const session = emptySession(t, { resourceLimits: { maxOldGenerationSizeMb: 16, maxYoungGenerationSizeMb: 2 } });
  const lines = Array.from({ length: 1_000_000 }, (_, row) => `a rather long label number ${row},1,2\n`);
  const path = tempFile('labels.csv', lines.join(''));
  await assert.rejects(session.load({ path }), { name: 'WorkerFailure', message: /not enough memory/ });
  await session.load({ name: 'small.csv', text: small });
  assert.equal((await session.factorize({ rank: 2 })).w.rows, 60);
});

test('sessions that solve at once share the cores, and get the factors they would alone', async (t) => {
  const [first, second] = [await sessionOn(t, small), await sessionOn(t, small)];
  const ask = t.mock.method(WorkerLink.prototype, 'ask');
  const alone = await second.session.factorize({ rank: 4 });

  const stop = new AbortController();
  const endless = first.session.factorize({ rank: 4, ...ENDLESS }, { signal: stop.signal }).catch(() => undefined);
  const shared = await second.session.factorize({ rank: 4 });
  stop.abort();
  await endless;

  const cores = ask.mock.calls.map((call) => call.arguments[0].cores);
  assert.equal(cores[0], availableParallelism());
  assert.equal(cores[2], Math.max(1, Math.floor(availableParallelism() / 2)));
  assert.deepEqual(shared.w, alone.w);
});

test('fifty cycles of open, run and close leave no thread and no memory behind', async (t) => {
  if (!existsSync('/proc/self/task')) return t.skip('threads are counted through /proc');
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const cells = new Uint8Array(2000 * 1000).map((_, index) => (index * index) % 251);
  const header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2000, 1000), }".padEnd(117) + '\n';
  const path = tempFile(
    'large.npy',
    Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'), cells]),
  );
  const threads = () => readdirSync('/proc/self/task').length;

  let busiest = 0;
  const cycles = async (count: number) => {
    for (let cycle = 0; cycle < count; cycle++) {
      const session = new Session();
      await session.load({ path });
      await session.factorize({ rank: 16, init: 'random', maxIter: 20, threads: 2 });
      busiest = Math.max(busiest, threads());
      await session.dispose();
    }
    collect();
    return { threads: threads(), megabytes: process.memoryUsage.rss() / 2 ** 20 };
  };
  const before = await cycles(5);
  const after = await cycles(50);
  assert.ok(busiest >= before.threads + 2, 'a worker and a compute thread were running');
  assert.equal(after.threads, before.threads);
  // A session holds the 8 MB matrix twice, so a leak of either copy would add 400 MB.
  assert.ok(after.megabytes - before.megabytes < 100, `grew from ${before.megabytes} to ${after.megabytes} MB`);
});
