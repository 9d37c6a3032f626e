import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { snapshot, tempFile, tempFolder } from '../support/folders';
import { assertRefused, nmf, startNmf } from '../support/nmf';
import { sessionOn } from '../support/sessions';
import { csv, labelledCsv, planted } from '../support/tables';

const small = labelledCsv(planted(30, 12, 3).v);
const BASIC = ['H.csv', 'W.csv', 'history.csv', 'run.nmf.json'];
/** Higher than any system's process IDs. */
const ENDED_PROCESS = 2 ** 31 - 4;

for (const force of [false, true]) {
  test(`of two sessions that export to one folder at once, ${force ? 'both succeed by force' : 'one is refused'}`, async (t) => {
    // Large enough for each to be still writing when the other begins.
    const tall = csv(planted(20000, 6, 3).v);
    const sessions = [(await sessionOn(t, tall)).session, (await sessionOn(t, tall)).session];
    const runs = await Promise.all(
      sessions.map((session, index) => session.factorize({ rank: 5 + index, maxIter: 1 })),
    );
    const out = tempFolder();
    const ends = await Promise.allSettled(
      sessions.map((session, index) => session.export(runs[index], { out, force })),
    );

    const refusals = ends.flatMap((end) => (end.status === 'rejected' ? end.reason.choice.option : []));
    assert.deepEqual(refusals, force ? [] : ['force']);
    assert.deepEqual(readdirSync(out).sort(), BASIC);
    const { run, warnings } = await sessions[0].openRun(out);
    assert.deepEqual([ends[run.settings.rank - 5].status, warnings], ['fulfilled', []]);
  });
}

test('a command that another one overtakes while it writes is refused', async () => {
  const path = tempFile('v.csv', small);
  const [out, gate] = [tempFolder(), tempFolder()];
  // A slow disk: the first flush waits for the test.
  const slowDisk = tempFile(
    'slow-disk.cjs',
    `const fs = require('node:fs');
    const threads = require('node:worker_threads');
    const gate = ${JSON.stringify(gate)};
    const { Worker } = threads;
    if (threads.isMainThread) {
      threads.Worker = class extends Worker {
        constructor(file, options) { super(file, { ...options, execArgv: ['--require', __filename] }); }
      };
    }
    fs.fsyncSync = () => {
      fs.writeFileSync(gate + '/waiting', '');
      while (fs.existsSync(gate) && !fs.existsSync(gate + '/go')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    };`,
  );
  const slow = startNmf(['factorize', path, '--rank', '2', '--out', out], ['--require', slowDisk]);
  while (readdirSync(gate).length === 0 && slow.child.exitCode === null) await setTimeout(10);
  const quick = nmf('factorize', path, '--rank', '3', '--out', out);
  writeFileSync(join(gate, 'go'), '');

  assertRefused(await slow.ended, /already holds W\.csv/);
  assert.equal(quick.status, 0);
  assert.deepEqual(readdirSync(out).sort(), BASIC);
  assert.equal(JSON.parse(snapshot(out)['run.nmf.json']).options.rank, 3);
});

/** What a kill leaves just before the first move. */
function abandon(out: string, files: Record<string, string>): void {
  const staging = join(out, `.nmf-export-${ENDED_PROCESS}-abc123`);
  mkdirSync(join(staging, 'earlier'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(staging, `${name}.part`), text, 'latin1');
}

test('an abandoned export replaces neither a newer run nor any other file', async (t) => {
  const { session } = await sessionOn(t, small);
  const [older, out] = [tempFolder(), tempFolder()];
  await session.export(await session.factorize({ rank: 2 }), { out: older });
  const run = await session.factorize({ rank: 3 });
  await session.export(run, { out });
  const newer = snapshot(out);
  abandon(out, snapshot(older));
  assert.deepEqual((await session.openRun(out)).run.w, run.w);
  assert.deepEqual(snapshot(out), newer);

  const other = tempFolder();
  writeFileSync(join(other, 'W.csv'), 'mine');
  abandon(other, snapshot(older));
  await assert.rejects(session.export(run, { out: other }), /already holds W\.csv\./);
  assert.deepEqual(snapshot(other), { 'W.csv': 'mine' });
});

test("an export waits for another's lock, unless that is too old to be in use", async (t) => {
  const { session } = await sessionOn(t, small);
  const out = tempFolder();
  const lock = join(out, `.nmf-lock-${ENDED_PROCESS}@otherhost-abc123`);
  writeFileSync(lock, '');
  const exported = session.export(await session.factorize({ rank: 2 }), { out });
  assert.equal(await Promise.race([exported, setTimeout(500, 'waiting')]), 'waiting');
  utimesSync(lock, 0, 0);
  await exported;
  assert.deepEqual(readdirSync(out).sort(), BASIC);
});
