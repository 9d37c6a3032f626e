import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { snapshot, tempFile, tempFolder } from '../support/folders';
import { assertRefused, NMF, nmfJson, startNmf } from '../support/nmf';
import { csv, uniform } from '../support/tables';

const needsPosix = { skip: process.platform === 'win32' && 'it uses POSIX signals, modes or limits' };
const data = tempFile('data.csv', csv(uniform(300, 40)));
/** Progress goes to a terminal only, and is the sign that a job is under way. */
const AS_TERMINAL = ['--require', tempFile('terminal.cjs', 'process.stderr.isTTY = true;')];

function earlierResult() {
  const out = tempFolder();
  nmfJson('factorize', data, '--rank', '2', '--out', out);
  return { out, earlier: snapshot(out) };
}

async function interrupt(command: string, ...args: string[]) {
  const endless = ['--solver', 'multiplicative', '--tol', '0', '--max-iter', '1e9', '--json'];
  const { child, output, ended } = startNmf([command, data, ...endless, ...args], AS_TERMINAL);
  while (child.exitCode === null && !/iteration [1-9]/.test(output.stderr)) await setTimeout(10);
  child.kill('SIGINT');
  return ended;
}

test('Ctrl-C ends a fit with status 130, and saves the factors so far', needsPosix, async () => {
  const out = join(tempFolder(), 'result');
  const { status, stdout } = await interrupt('factorize', '--out', out);
  assert.deepEqual([status, JSON.parse(stdout).stopReason], [130, 'stopped']);
  assert.equal(JSON.parse(snapshot(out)['run.nmf.json']).result.stopReason, 'stopped');
});

test('an interrupted fit never replaces an earlier result', needsPosix, async () => {
  const { out, earlier } = earlierResult();
  const { status, stdout } = await interrupt('factorize', '--out', out, '--force');
  assert.equal(status, 130);
  assert.match(stdout, /earlier result .* was kept/);
  assert.deepEqual(snapshot(out), earlier);
});

test('a kill during an export harms no earlier result, and the next export clears up', async () => {
  const { out, earlier } = earlierResult();
  const tall = tempFile('tall.csv', csv(uniform(100, 10)).repeat(1000));
  const { child, ended } = startNmf([
    'factorize',
    tall,
    '--rank',
    '10',
    '--init',
    'random',
    '--max-iter',
    '1',
    '--out',
    out,
    '--force',
  ]);
  const staging = () => readdirSync(out).find((name) => name.startsWith('.'));
  while (child.exitCode === null && !staging()) await setTimeout(1);
  child.kill('SIGKILL');
  await ended;

  assert.deepEqual(snapshot(out), { ...earlier, [staging()!]: 'a folder' });
  nmfJson('factorize', data, '--rank', '3', '--out', out, '--force');
  assert.deepEqual(readdirSync(out).sort(), Object.keys(earlier).sort());
});

test('a write that the system refuses halfway leaves no trace', needsPosix, () => {
  const { out, earlier } = earlierResult();
  for (const target of [out, join(out, 'new')]) {
    const command = [process.execPath, NMF, 'factorize', data, '--rank', '10', '--out', target, '--force'];
    assertRefused(
      spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...command], { encoding: 'utf8' }),
      /Cannot write to .*Nothing there was changed/,
    );
    assert.deepEqual(snapshot(out), earlier);
  }
});

test('a read-only folder is refused with the remedy', needsPosix, (t) => {
  const { out, earlier } = earlierResult();
  // Modes do not bind root, so the command drops to a user of no rights, who needs a copy that anyone can read.
  const copy = tempFolder();
  cpSync(dirname(NMF), copy, { recursive: true });
  const asUser = tempFile('user.cjs', 'if (process.getuid() === 0) process.setuid(65534);');
  for (const folder of [dirname(copy), copy, dirname(data)]) chmodSync(folder, 0o755);
  chmodSync(out, 0o555);
  t.after(() => chmodSync(out, 0o755));

  for (const target of [out, join(out, 'new')]) {
    const args = ['--require', asUser, join(copy, 'nmf.js'), 'factorize', data, '--out', target, '--force'];
    assertRefused(spawnSync(process.execPath, args, { encoding: 'utf8' }), /read-only.*Choose another folder/);
  }
  assert.deepEqual(snapshot(out), earlier);
  assert.ok(!existsSync(join(out, 'new')));
});

/** Runs a copy of the command in which `sabotage` comes first in one thread's script. */
function runSabotaged(script: string, sabotage: string) {
  const copy = tempFolder();
  cpSync(dirname(NMF), copy, { recursive: true });
  writeFileSync(join(copy, script), `${sabotage};\n${readFileSync(join(copy, script), 'utf8')}`);
  const large = tempFile('large.csv', csv(uniform(100, 500)).repeat(20));
  const limits = ['--threads', '2', '--tol', '0', '--max-iter', '1e9', '--max-seconds', '60'];
  const { status, stderr } = spawnSync(
    process.execPath,
    [join(copy, 'nmf.js'), 'factorize', large, '--rank', '16', ...limits],
    { encoding: 'utf8' },
  );
  assert.doesNotMatch(stderr, /^\s+at /m);
  assert.equal(status, 1);
  return stderr;
}

test('a compute thread that fails in a task ends the command with a message', () => {
  // The thread still claims tasks and reports them done: only its kernels trap.
  const trap = `const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) {
    const real = new Instance(...args).exports;
    const traps = Object.keys(real).map((name) => [name, () => { throw new WebAssembly.RuntimeError(); }]);
    const { claimTask, finishTasks, watch } = real;
    return { exports: { ...Object.fromEntries(traps), claimTask, finishTasks, watch } };
  }`;
  assert.match(runSabotaged('compute-thread.js', trap), /compute thread failed.*Run again/);
});

test('memory that cannot be had ends the command with a message', () => {
  assert.match(
    runSabotaged('session-worker.js', 'WebAssembly.Memory = function () { new ArrayBuffer(2 ** 52); }'),
    /not enough memory/,
  );
});
