import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { readTable, snapshot, tempFile, tempFolder } from '../support/folders';
import { emptySession, sessionOn } from '../support/sessions';
import { csv, labelledCsv, matrixMarket, planted, rowsOf } from '../support/tables';

const { v } = planted(30, 12, 3);
const BASIC = ['H.csv', 'W.csv', 'history.csv', 'run.nmf.json'];

test('an export holds the exact factors, with labels and component names', async (t) => {
  const { session, info } = await sessionOn(t, labelledCsv(v));
  const run = { ...(await session.factorize({ rank: 3, seed: 7 })), componentNames: ['soil', 'sea, salt', 'smoke'] };
  const out = join(tempFolder(), 'new', 'folder');
  await session.export(run, { out });

  assert.deepEqual(readdirSync(out).sort(), BASIC);
  assert.deepEqual(await readTable(out, 'W.csv'), {
    cells: rowsOf(run.w),
    rowLabels: info.rowLabels,
    columnLabels: run.componentNames,
  });
  assert.deepEqual(await readTable(out, 'H.csv'), {
    cells: rowsOf(run.h),
    rowLabels: run.componentNames,
    columnLabels: info.columnLabels,
  });
  const record = JSON.parse(readFileSync(join(out, 'run.nmf.json'), 'utf8'));
  assert.deepEqual(
    [record.version, record.options.seed, record.input.name, record.input.sha256],
    [1, 7, 'data.csv', info.input.sha256],
  );
  const history = readFileSync(join(out, 'history.csv'), 'utf8').trim().split('\n');
  assert.equal(history[0], 'iteration,seconds,objective,relativeError,kktResidual');
  assert.equal(history.length, run.history.length + 1);
});

test('labels that look like formulas stay text in every file, and come back unchanged', async (t) => {
  const rowLabels = ['=SUM(A1)', '+cmd', '-2+3', '@home', 'plain', 'NA'];
  const columnLabels = ['=1+1', '-x', '@y', '+z'];
  const { session } = await sessionOn(t, csv(planted(6, 4, 2).v, rowLabels, columnLabels));
  const run = { ...(await session.factorize({ rank: 2, restarts: 3 })), componentNames: ['=HYPERLINK("x")', '-b'] };
  const out = tempFolder();
  await session.export(run, { out });

  for (const [name, text] of Object.entries(snapshot(out))) {
    if (name.endsWith('.csv')) assert.doesNotMatch(text, /(^|,)"?[=+\-@]/m, name);
  }
  assert.deepEqual((await readTable(out, 'W.csv')).rowLabels, rowLabels);
  assert.deepEqual((await readTable(out, 'W.csv')).columnLabels, run.componentNames);
  assert.deepEqual((await readTable(out, 'H.csv')).columnLabels, columnLabels);
});

test('an earlier result is replaced only by force, and then as a whole', async (t) => {
  const { session } = await sessionOn(t, labelledCsv(v));
  const out = dirname(tempFile('notes.txt', 'mine'));
  await session.export(await session.factorize({ rank: 2 }), { out, clusters: true });
  const earlier = snapshot(out);

  const run = await session.factorize({ rank: 3 });
  await assert.rejects(session.export(run, { out, format: 'npy' }), { choice: { option: 'force', values: ['true'] } });
  assert.deepEqual(snapshot(out), earlier);
  await session.export(run, { out, format: 'npy', force: true });
  assert.deepEqual(readdirSync(out).sort(), ['H.npy', 'W.npy', 'history.csv', 'notes.txt', 'run.nmf.json']);
});

test("an earlier run file cannot have other people's files removed", async (t) => {
  const { session } = await sessionOn(t, labelledCsv(v));
  const out = dirname(tempFile('notes.txt', 'mine'));
  writeFileSync(join(out, 'run.nmf.json'), JSON.stringify({ files: { 'notes.txt': '' } }));
  await session.export(await session.factorize({ rank: 2 }), { out, force: true });
  assert.equal(snapshot(out)['notes.txt'], 'mine');
});

test('the input is never overwritten, even by force', async (t) => {
  const path = tempFile('W.csv', labelledCsv(v));
  const session = emptySession(t);
  await session.load({ path });
  const run = await session.factorize({ rank: 2 });
  await assert.rejects(session.export(run, { out: dirname(path), force: true }), /is an input of this run/);
  assert.deepEqual(snapshot(dirname(path)), { 'W.csv': labelledCsv(v) });
});

test('a folder that is the input can still take one result after another', async (t) => {
  const folder = dirname(tempFile('matrix.mtx', matrixMarket(v)));
  const session = emptySession(t);
  await session.load({ path: folder });
  for (const rank of [2, 3]) await session.export(await session.factorize({ rank }), { out: folder, force: true });
  const { run, inputStatus } = await session.openRun(folder);
  assert.deepEqual([run.settings.rank, inputStatus], [3, 'same']);
});

test('a stopped export leaves nothing', async (t) => {
  const { session } = await sessionOn(t, csv(planted(40000, 6, 3).v));
  const run = await session.factorize({ rank: 6, maxIter: 1, init: 'random' });
  const out = join(tempFolder(), 'result');
  const stop = new AbortController();
  await assert.rejects(session.export(run, { out }, { signal: stop.signal, onProgress: () => stop.abort() }), {
    name: 'AbortError',
  });
  assert.ok(!existsSync(out));
});

test('restarts add cluster assignments and the consensus matrix', async (t) => {
  const { session } = await sessionOn(t, labelledCsv(v));
  const out = tempFolder();
  await session.export(await session.factorize({ rank: 3, restarts: 4 }), { out });

  const [header, ...rows] = snapshot(out)['column-clusters.csv'].trim().split('\n');
  assert.equal(header, 'column,cluster,component');
  const clusters = rows.map((row) => row.split(',')[1]);
  assert.equal(new Set(clusters).size, 3);
  assert.deepEqual(
    clusters,
    clusters.map((_, column) => clusters[column % 3]),
  );

  const { cells, rowLabels, columnLabels } = await readTable(out, 'consensus.csv');
  const groups = rowLabels!.map((label) => Number(label.replace('sample', '')) % 3);
  assert.deepEqual(columnLabels, rowLabels);
  assert.deepEqual(
    cells,
    groups.map((a) => groups.map((b) => Number(a === b))),
  );
});
