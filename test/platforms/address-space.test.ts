// Clusters limit a job's memory with `ulimit -v`, which only Linux enforces.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { noise } from '../driver/tables';
import { PROJECT, tempFile, tempFolder } from '../support/folders';
import { NMF, nmfJson } from '../support/nmf';
import { csv, uniform } from '../support/tables';

const skip = process.platform !== 'linux' && 'ulimit -v needs Linux';
const limited = (gigabytes: number, command: string) => [
  '-c',
  `ulimit -v ${gigabytes * 2 ** 20}; exec "$0" ${command}`,
  process.execPath,
];
const run = (gigabytes: number, command: string, ...args: string[]) =>
  spawnSync('bash', [...limited(gigabytes, command), ...args], { encoding: 'utf8' });

describe('under a limit on address space', { skip }, () => {
  const small = csv(uniform(30, 20));

  test('the command gives the result that it gives without one', () => {
    const args = ['factorize', tempFile('v.npy', noise(2000, 500)), '--rank', '8', '--max-iter', '5', '--threads', '4'];
    const { relativeError } = nmfJson(...args);
    for (const gigabytes of [2, 4, 11]) {
      const { status, stdout, stderr } = run(gigabytes, '"$@" --json', NMF, ...args);
      assert.deepEqual([status, stderr], [0, ''], `${gigabytes} GB`);
      assert.equal(JSON.parse(stdout).relativeError, relativeError);
    }
  });

  test('it keeps its exit status, and reads a descriptor that the shell opened', () => {
    assert.equal(run(4, '"$1" factorize absent.csv', NMF).status, 2);
    const { stdout, stderr } = run(4, '"$1" inspect /dev/fd/9 --json 9<"$2"', NMF, tempFile('v.csv', small));
    assert.equal(JSON.parse(stdout).rows, 30, stderr);
  });

  for (const [signal, ending] of [
    ['SIGINT', [130, null]],
    ['SIGKILL', [null, 'SIGKILL']],
  ] as const) {
    test(`${signal} ends an endless fit`, { timeout: 120_000 }, async () => {
      const pipe = join(tempFolder(), 'v.csv');
      spawnSync('mkfifo', [pipe]);
      const endless = '"$1" factorize "$2" --rank 3 --solver multiplicative --tol 0 --max-iter 1000000000';
      const command = spawn('bash', [...limited(4, endless), NMF, pipe]);
      command.stdout.resume();
      command.stderr.resume();
      // The pipe opens once the command reads it. The output closes once no process of the command is left.
      await once(createWriteStream(pipe).end(small), 'close');
      command.kill(signal);
      assert.deepEqual(await once(command, 'close'), ending);
    });
  }

  test('a session in another program, such as the editor, names the limit', () => {
    const script = 'require(process.argv[1]).factorize(process.argv[2]).catch((error) => console.log(error.message))';
    const { stdout } = run(8, '-e "$@"', script, join(PROJECT, 'dist', 'index.js'), tempFile('v.csv', small));
    assert.match(stdout, /only 8 GB of address space \(ulimit -v\).*nmf command/);
    assert.doesNotMatch(stdout, /rank/);
  });
});
