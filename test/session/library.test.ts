import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exportRun, factorize, InputError, openRun, project, read, suggestRank } from '../../src/index';
import { tempFile, tempFolder } from '../support/folders';
import { ENDLESS } from '../support/nmf';
import { assertClose, labelledCsv, planted, product, rowsOf, uniform } from '../support/tables';

const { v } = planted(30, 12, 3);

test('rows of numbers, a path and text are all factorized alike', async () => {
  const text = labelledCsv(v);
  const [run, ...others] = await Promise.all(
    [v, tempFile('v.csv', text), { name: 'v.csv', text }].map((input) => factorize(input, { rank: 3 })),
  );
  assertClose(product(rowsOf(run.w), rowsOf(run.h)), v, 1e-3);
  for (const other of others) assert.deepEqual(other.w, run.w);
});

test('a dataset serves several jobs until it is closed', async () => {
  const data = await read(v.with(0, v[0].with(5, NaN)));
  assert.equal(data.summary.missing, 1);
  assert.deepEqual(rowsOf(await data.matrix())[1], v[1]);
  const run = await factorize(data, { rank: 3 });
  assert.equal((await suggestRank(data, { ranks: [1, 2, 3] })).suggestedRank, 3);
  assertClose(rowsOf((await project(v.slice(1, 5), { onto: run })).w), rowsOf(run.w).slice(1, 5), 1e-3);

  const { runFile, files } = await exportRun(run, { out: tempFolder(), data });
  assert.ok(files.includes('completed.csv'));
  await data.close();
  assert.deepEqual((await openRun(runFile)).run.w, run.w);
  await assert.rejects(factorize(data), /closed/);
});

test('an aborted call rejects', async () => {
  const stop = new AbortController();
  const onProgress = ({ phase }) => phase === 'solving' && stop.abort();
  await assert.rejects(factorize(uniform(60, 40), { ...ENDLESS, signal: stop.signal, onProgress }), {
    name: 'AbortError',
  });
  await assert.rejects(read(v, { signal: AbortSignal.abort() }), { name: 'AbortError' });
});

test('an error in a progress callback stops the job and rejects the call', async () => {
  const onProgress = ({ phase }) => assert.notEqual(phase, 'solving', 'from the callback');
  await assert.rejects(factorize(uniform(60, 40), { ...ENDLESS, onProgress }), /from the callback/);
});

test('bad data and options are input errors', async () => {
  for (const data of [
    [],
    [[1, 2], [3]],
    [[1, '2']],
    [[1, null]],
    [[1, Infinity]],
    [1, 2],
    42,
    null,
    { name: 'x.csv' },
  ]) {
    await assert.rejects(factorize(data as never), InputError, JSON.stringify(data));
  }
  await assert.rejects(factorize(v, { components: 3 } as never), /"components" is not an option/);
});
