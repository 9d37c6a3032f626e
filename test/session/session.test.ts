import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { SOLVERS } from '../../src/contract/solution';
import { ENDLESS } from '../support/nmf';
import { emptySession, sessionOn } from '../support/sessions';
import { assertClose, csv, labelledCsv, planted, product, rowsOf, uniform } from '../support/tables';

const { v } = planted(30, 12, 3);

test('a load describes the data, and later fits do not read the file again', async (t) => {
  const { session, path, info } = await sessionOn(t, labelledCsv(v));
  assert.deepEqual([info.rows, info.columns, info.rowLabels?.[0], info.maxRank], [30, 12, 'gene1', 12]);
  assert.equal(info.input.sha256, createHash('sha256').update(readFileSync(path)).digest('hex'));
  rmSync(path);
  assert.equal((await session.factorize({ rank: 2 })).w.columns, 2);
  const run = await session.factorize({ rank: 3 });
  assertClose(product(rowsOf(run.w), rowsOf(run.h)), v, 1e-3);
});

test('content in memory is read like a file', async (t) => {
  const info = await emptySession(t).load({ name: 'selection.csv', text: '1,2\n3,\n5,6\n' }, { header: false });
  assert.deepEqual(info.head, [
    [1, 2],
    [3, null],
    [5, 6],
  ]);
  assert.equal(info.input.path, null);
});

test('without a rank, one that fits the shape is chosen, with a note', async (t) => {
  for (const [rows, columns, rank] of [
    [1, 5, 1],
    [9, 2, 1],
    [9, 3, 2],
    [60, 38, 4],
  ]) {
    const { session } = await sessionOn(t, csv(uniform(rows, columns)));
    const run = await session.factorize();
    assert.equal(run.settings.rank, rank);
    assert.match(run.notes[0], /No rank was given/);
  }
});

test('a refusal keeps its choices, and the session goes on', async (t) => {
  const { session } = await sessionOn(t, csv(v.map((cells) => cells.map((cell) => cell - 1))));
  await assert.rejects(session.factorize({ rank: 2 }), {
    name: 'InputError',
    choice: { option: 'negatives', values: ['keep', 'clip', 'shift', 'missing'] },
  });
  assert.ok((await session.factorize({ rank: 2, negatives: 'shift' })).preparation.shift! > 0);
});

test('after a failed load, the earlier matrix is not fitted in its place', async (t) => {
  const { session } = await sessionOn(t, csv(v));
  await assert.rejects(session.load({ name: 'empty.csv', text: '' }), { name: 'InputError' });
  await assert.rejects(session.factorize(), /No matrix is loaded/);
});

test('progress comes in order, and Stop keeps the best factors so far', async (t) => {
  const data = uniform(200, 80);
  const { session } = await sessionOn(t, csv(data));
  const stop = new AbortController();
  const iterations: number[] = [];
  const run = await session.factorize(
    { rank: 5, ...ENDLESS },
    {
      signal: stop.signal,
      onProgress: (progress) => {
        if (progress.phase === 'solving') iterations.push(...progress.points.map((point) => point.iteration));
        if (iterations.length > 5) stop.abort();
      },
    },
  );
  assert.equal(run.stopReason, 'stopped');
  assert.deepEqual(
    iterations,
    iterations.toSorted((a, b) => a - b),
  );
  assertClose(product(rowsOf(run.w), rowsOf(run.h)), data, run.relativeError * 1.001);
});

test('in a burst of changes, each replaced job ends and the last gets its own result', async (t) => {
  const { session } = await sessionOn(t, csv(uniform(60, 40)));
  const replaced = [2, 3, 4, 5].map((rank) => {
    const stop = new AbortController();
    return {
      stop,
      result: session.factorize({ rank, ...ENDLESS }, { signal: stop.signal }).then(
        (run) => run.stopReason,
        (error) => error.name,
      ),
    };
  });
  const last = session.factorize({ rank: 6, maxIter: 5 });
  await new Promise(setImmediate);
  for (const { stop } of replaced) stop.abort();
  const [first, ...waiting] = await Promise.all(replaced.map(({ result }) => result));
  assert.match(first, /^(stopped|AbortError)$/);
  assert.deepEqual(waiting, ['AbortError', 'AbortError', 'AbortError']);
  assert.deepEqual([(await last).w.columns, (await last).stopReason], [6, 'max-iter']);
});

test('a job that is stopped while it waits is answered before its turn', async (t) => {
  const { session } = await sessionOn(t, csv(uniform(60, 40)));
  session.factorize({ rank: 4, ...ENDLESS }).catch(() => undefined);
  const stop = new AbortController();
  const waiting = session.suggestRank({}, { signal: stop.signal });
  stop.abort();
  await assert.rejects(waiting, { name: 'AbortError' });
});

test('disposing ends the job under way and those waiting', async (t) => {
  const { session } = await sessionOn(t, csv(uniform(60, 40)));
  const running = session.factorize({ rank: 4, ...ENDLESS }, { onProgress: () => void session.dispose() });
  await Promise.all([running, session.factorize()].map((job) => assert.rejects(job, { name: 'AbortError' })));
});

test('a comparison runs every solver from one start', async (t) => {
  const { session } = await sessionOn(t, csv(uniform(40, 20)));
  const runs = await session.compare({ rank: 4, init: 'random', maxIter: 20, precision: 'double' });
  assert.deepEqual(
    runs.map((run) => run.settings.solver),
    SOLVERS,
  );
  for (const { history } of runs) {
    assert.equal(history[0].iteration, 0);
    assertClose([[history[0].objective]], [[runs[0].history[0].objective]], 1e-9);
  }
});
