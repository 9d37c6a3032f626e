import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { replaceFiles } from '../../src/results/replace-files';
import { finishKilledExports } from '../../src/results/staging';
import { PROJECT, snapshot, tempFile, tempFolder } from '../support/folders';

const NAMES = ['W.csv', 'H.csv', 'run.nmf.json'];
/** Each file moves out once and in once. */
const MOVES = 2 * NAMES.length;
const filesWith = (text: string) => NAMES.map((name) => ({ name, chunks: () => [text] }));
const all = (text: string) => Object.fromEntries(NAMES.map((name) => [name, text]));
const systemError = (code: string) => Object.assign(new Error(code), { code, syscall: 'write' });

async function folderWithEarlierResult() {
  const folder = tempFolder();
  await replaceFiles(folder, filesWith('earlier'), () => []);
  return folder;
}

test('a disk that fills up leaves the earlier result, and no new folder', async () => {
  const [w, h, run] = filesWith('new');
  function* fillsUp() {
    yield 'half';
    throw systemError('ENOSPC');
  }
  const files = [w, { ...h, chunks: fillsUp }, run];
  const folder = await folderWithEarlierResult();
  for (const target of [folder, join(folder, 'a', 'b')]) {
    await assert.rejects(
      replaceFiles(target, files, () => []),
      { name: 'InputError', message: /disk is full/ },
    );
    assert.deepEqual(snapshot(folder), all('earlier'));
  }
});

test('a file that cannot be moved, at any step, brings the earlier result back', async (t) => {
  for (let failing = 0; failing < MOVES; failing++) {
    const folder = await folderWithEarlierResult();
    const rename = t.mock.method(fs, 'renameSync');
    rename.mock.mockImplementationOnce(() => {
      throw systemError('EROFS');
    }, failing);
    await assert.rejects(
      replaceFiles(folder, filesWith('new'), () => []),
      /read-only/,
    );
    rename.mock.restore();
    assert.deepEqual(snapshot(folder), all('earlier'));
  }
});

/** Makes a function of `fs` fail as it does while a scanner has the file open. */
function lock(t: TestContext, method: 'renameSync' | 'rmSync', isLocked: (path: string, call: number) => boolean) {
  const original = fs[method] as (...args: unknown[]) => void;
  let calls = 0;
  return t.mock.method(fs, method, (path: string, ...rest: unknown[]) => {
    if (isLocked(path, calls++)) throw systemError('EBUSY');
    original(path, ...rest);
  }).mock;
}

test('a brief lock on each file that is moved or removed goes unnoticed', async (t) => {
  const folder = await folderWithEarlierResult();
  for (const method of ['renameSync', 'rmSync'] as const) lock(t, method, (_, call) => call % 3 < 2);
  await replaceFiles(folder, filesWith('new'), () => []);
  assert.deepEqual(snapshot(folder), all('new'));
});

test('a lasting lock on a file is explained, and leaves the earlier result', async (t) => {
  const folder = await folderWithEarlierResult();
  lock(t, 'renameSync', (path) => path === join(folder, 'W.csv'));
  await assert.rejects(
    replaceFiles(folder, filesWith('new'), () => []),
    { name: 'InputError', message: /open in another program/ },
  );
  assert.deepEqual(snapshot(folder), all('earlier'));
});

test('a staging folder that cannot be removed does not fail the export, and goes at the next visit', async (t) => {
  const folder = await folderWithEarlierResult();
  const locked = lock(t, 'rmSync', (path) => path.includes('.nmf-export-'));
  await replaceFiles(folder, filesWith('new'), () => []);
  assert.equal(fs.readdirSync(folder).length, NAMES.length + 1);
  locked.restore();
  finishKilledExports(folder);
  assert.deepEqual(snapshot(folder), all('new'));
});

test('a kill between any two moves never mixes two results, and the next visit leaves one of them whole', async () => {
  const script = tempFile(
    'killed.cjs',
    `const fs = require('node:fs');
    const [folder, fatal] = process.argv.slice(2);
    const rename = fs.renameSync;
    const { replaceFiles } = require(${JSON.stringify(join(PROJECT, 'src/results/replace-files.ts'))});
    let moves = 0;
    fs.renameSync = (from, to) => (moves++ === Number(fatal) ? process.kill(process.pid, 'SIGKILL') : rename(from, to));
    replaceFiles(folder, ${JSON.stringify(NAMES)}.map((name) => ({ name, chunks: () => ['new'] })), () => []);`,
  );
  for (let fatal = 0; fatal < MOVES; fatal++) {
    const folder = await folderWithEarlierResult();
    const { status, stderr } = spawnSync(process.execPath, ['--import', 'tsx', script, folder, String(fatal)], {
      cwd: PROJECT,
      encoding: 'utf8',
    });
    assert.ok(status !== 0 && stderr === '', stderr);

    const visible = Object.entries(snapshot(folder)).filter(([name]) => NAMES.includes(name));
    assert.ok(new Set(visible.map(([, text]) => text)).size <= 1);
    assert.equal(fs.existsSync(join(folder, 'run.nmf.json')), visible.length === NAMES.length);
    finishKilledExports(folder);
    assert.deepEqual(snapshot(folder), all(fatal < NAMES.length ? 'earlier' : 'new'));
  }
});
