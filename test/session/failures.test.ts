import assert from 'node:assert/strict';
import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { Session } from '../../src/session/session';
import { tempFile, tempFolder, tenXFolder } from '../support/folders';
import { collectGarbage } from '../support/garbage';
import { ENDLESS } from '../support/nmf';
import { emptySession, sessionOn } from '../support/sessions';
import { csv, names, uniform } from '../support/tables';

const small = csv(uniform(60, 40));
const threadIds = () => readdirSync('/proc/self/task');

/** 2000 × 1000: work enough for many threads. */
function largeFile() {
  const cells = new Uint8Array(2000 * 1000).map((_, index) => (index * index) % 251);
  const header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2000, 1000), }".padEnd(117) + '\n';
  return tempFile('large.npy', Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'), cells]));
}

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

test('a fit is refused too if only a label file has changed or gone', async (t) => {
  for (const spoil of [(file: string) => writeFileSync(file, names('other', 6).join('\n')), rmSync]) {
    const path = tenXFolder(uniform(6, 4));
    const session = emptySession(t);
    await session.load({ path });
    spoil(join(path, 'features.tsv'));
    await session['link']['worker'].terminate();
    await assert.rejects(session.factorize({ rank: 2 }), /has changed since it was read/);
  }
});

test('a worker that runs out of memory says so, and the session goes on', async (t) => {
  const session = emptySession(t, { resourceLimits: { maxOldGenerationSizeMb: 16, maxYoungGenerationSizeMb: 2 } });
  const rows = Array.from({ length: 1_000_000 }, (_, row) => `a rather long label number ${row},1,2\n`);
  const path = tempFile('labels.csv', rows.join(''));
  await assert.rejects(session.load({ path }), { name: 'WorkerFailure', message: /not enough memory/ });
  await session.load({ name: 'small.csv', text: small });
  assert.equal((await session.factorize({ rank: 2 })).w.rows, 60);
});

test('sessions that solve at once share the cores, and get the factors they would alone', async (t) => {
  if (!existsSync('/proc/self/task')) return t.skip('threads are counted through /proc');
  t.mock.method(os, 'availableParallelism', () => 4);
  const path = largeFile();
  const fit = async () => {
    const session = emptySession(t);
    await session.load({ path });
    const before = new Set(threadIds());
    const { w } = await session.factorize({ rank: 16, init: 'random', maxIter: 3 });
    const started = threadIds().filter((id) => !before.has(id)).length;
    await session.dispose();
    // The session's own thread solves too.
    return { w, threads: started + 1 };
  };
  const alone = await fit();

  const { session: other } = await sessionOn(t, small);
  const stop = new AbortController();
  const endless = other.factorize({ rank: 4, ...ENDLESS }, { signal: stop.signal });
  const sharing = await fit();
  stop.abort();
  await endless;

  assert.deepEqual([alone.threads, sharing.threads, (await fit()).threads], [4, 2, 4]);
  assert.deepEqual(sharing.w, alone.w);
});

test('fifty cycles of open, run and close leave no thread and no memory behind', async (t) => {
  if (!existsSync('/proc/self/task')) return t.skip('threads are counted through /proc');
  const path = largeFile();
  const threads = () => threadIds().length;

  let busiest = 0;
  const cycles = async (count: number) => {
    for (let cycle = 0; cycle < count; cycle++) {
      const session = new Session();
      await session.load({ path });
      await session.factorize({ rank: 16, init: 'random', maxIter: 20, threads: 2 });
      busiest = Math.max(busiest, threads());
      await session.dispose();
    }
    collectGarbage();
    return { threads: threads(), megabytes: process.memoryUsage.rss() / 2 ** 20 };
  };
  const before = await cycles(5);
  const after = await cycles(50);
  assert.ok(busiest >= before.threads + 2, 'a worker and a compute thread were running');
  assert.equal(after.threads, before.threads);
  // A session holds the 8 MB matrix twice, so a leak of either copy would add 400 MB.
  assert.ok(after.megabytes - before.megabytes < 100, `grew from ${before.megabytes} to ${after.megabytes} MB`);
});
