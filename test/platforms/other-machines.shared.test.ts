import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { RUNTIME_VARIABLE, SCRIPT_VARIABLE, writeLaunchers } from '../../src/extension/terminal/launchers';
import { commandLine, unescapeArguments } from '../../src/results/quoting';
import { BLOCKS, csv, noise, product, readCsv, relativeError } from '../driver/tables';
import { packTarball, unpackTarball } from '../package/consumer';
import { tempFile, tempFolder } from '../support/folders';
import * as machines from './machines';
import { AWKWARD_WORDS } from './words';

const { nodeOf, runOn, windowsPath } = machines;
const packed = unpackTarball(packTarball());
const NMF = join(packed, 'dist', 'nmf.js');

/** Factorizes, exports over an earlier result and projects, then fits a matrix that is large enough for two threads. */
function mainJob(machine: 'linux' | 'windows', node: string) {
  const folder = tempFolder();
  const rowLabels = BLOCKS.rowLabels.with(0, 'gène µ');
  writeFileSync(join(folder, 'my données.csv'), csv({ ...BLOCKS, rowLabels }));
  writeFileSync(join(folder, 'noise.npy'), noise(1500, 400));
  const nmf = (...args: string[]) => {
    const script = machine === 'windows' ? windowsPath(NMF) : NMF;
    const { status, output } = runOn(machine, [node, script, ...args, '--json'], folder);
    assert.equal(status, 0, output);
    return JSON.parse(output);
  };

  for (const rank of ['2', '3']) nmf('factorize', 'my données.csv', '--rank', rank, '--out', 'result', '--force');
  const [w, h] = ['W.csv', 'H.csv'].map((name) => readCsv(join(folder, 'result', name)));
  assert.ok(relativeError(BLOCKS.values, product(w.values, h.values)) < 1e-5);
  assert.deepEqual(w.rowLabels, rowLabels);
  assert.deepEqual(
    readdirSync(join(folder, 'result')).filter((name) => name.startsWith('.')),
    [],
  );
  assert.ok(nmf('project', 'my données.csv', '--onto', 'result').relativeError < 1e-4);

  nmf('factorize', 'noise.npy', '--rank', '8', '--max-iter', '30', '--threads', '2', '--out', 'threads');
  return readCsv(join(folder, 'threads', 'H.csv')).values;
}

let ownFactors: number[][];
const assertMainJob = (machine: 'linux' | 'windows', specifier: string) =>
  assert.deepEqual(mainJob(machine, nodeOf(specifier)), (ownFactors ??= mainJob('linux', process.execPath)));

for (const specifier of machines.LINUX_NODES) {
  test(`the packed command gives the same factors on ${specifier}`, { skip: machines.skip }, () =>
    assertMainJob('linux', specifier),
  );
}

describe('on Windows, under Wine', { skip: machines.skipWindows }, () => {
  let shutDown: () => void;
  before(() => void (shutDown = machines.bootWindows()));
  after(() => shutDown());

  test(`the packed command gives the same factors on ${machines.WINDOWS_NODE}`, () =>
    assertMainJob('windows', machines.WINDOWS_NODE));

  /** Runs a line in cmd, in the environment that the editor gives a terminal. */
  async function inTerminal(line: string, script: string, ...laterOnPath: string[]) {
    const folder = tempFolder();
    writeFileSync(join(folder, 'typed.cmd'), `@${line}\r\n`);
    return runOn('windows', ['cmd', '/c', 'typed.cmd'], folder, {
      WINEPATH: [await writeLaunchers(tempFolder()), ...laterOnPath].map(windowsPath).join(';'),
      [RUNTIME_VARIABLE]: windowsPath(nodeOf(machines.WINDOWS_NODE)),
      [SCRIPT_VARIABLE]: windowsPath(script),
    });
  }

  test("cmd hands any word to the terminal's nmf unchanged, and returns its status", async () => {
    const echo = tempFile('echo.js', 'console.log(JSON.stringify(process.argv.slice(2))); process.exitCode = 2;');
    // A batch file, unlike a terminal, is read in an old code page.
    const words = AWKWARD_WORDS.filter((word) => /^\p{ASCII}*$/u.test(word));
    const { status, output } = await inTerminal(commandLine(words, 'cmd'), echo);
    assert.equal(status, 2, output);
    assert.deepEqual(unescapeArguments(JSON.parse(output)), words);
  });

  test("the terminal's nmf gives way to the user's own", async () => {
    const own = tempFolder();
    writeFileSync(join(own, 'nmf.cmd'), '@echo own %*\r\n');
    assert.equal((await inTerminal('nmf --version', NMF, own)).output.trim(), 'own --version');
  });

  test('an export waits for a file that another program holds for a moment', () => {
    const folder = tempFolder();
    writeFileSync(join(folder, 'v.csv'), csv(BLOCKS));
    const script = `
      const fs = require('node:fs');
      const nmf = require(${JSON.stringify(windowsPath(join(packed, 'dist', 'index.js')))});
      const EXCLUSIVE = 0x10000000;
      nmf.factorize('v.csv', { rank: 2 }).then(async (run) => {
        await nmf.exportRun(run, { out: 'result' });
        const held = fs.openSync('result/W.csv', EXCLUSIVE);
        // The folder for the earlier files is made just before the first of them is moved.
        const isMoving = (name) => name.startsWith('.nmf-export') && fs.existsSync('result/' + name + '/earlier');
        const watch = setInterval(() => {
          if (!fs.readdirSync('result').some(isMoving)) return;
          clearInterval(watch);
          setTimeout(() => fs.closeSync(held), 50);
        }, 5);
        await nmf.exportRun(await nmf.factorize('v.csv', { rank: 3 }), { out: 'result', force: true });
      });`;
    writeFileSync(join(folder, 'export.js'), script);
    const { status, output } = runOn('windows', [nodeOf(machines.WINDOWS_NODE), 'export.js'], folder);
    assert.equal(status, 0, output);
    assert.equal(
      readFileSync(join(folder, 'result', 'H.csv'), 'utf8')
        .trim()
        .split('\n').length,
      1 + 3,
    );
  });
});
