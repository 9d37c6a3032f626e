import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { tempFile, tempFolder } from '../support/folders';
import { assertRefused, nmf, NMF, nmfJson } from '../support/nmf';
import { csv, uniform } from '../support/tables';

const v = uniform(60, 40);
const whole = tempFile('whole.csv', csv(v));
const withCell = (cell: number) => tempFile('v.csv', csv(v.with(3, v[3].with(3, cell))));

/** The fit would never end, so only a check before it can refuse. */
function assertRefusedEarly(stray: string, ...args: string[]): void {
  const out = dirname(tempFile(stray, 'mine'));
  const endless = ['--solver', 'multiplicative', '--tol', '0', '--max-iter', '1000000000'];
  const result = spawnSync(process.execPath, [NMF, 'factorize', ...args, ...endless, '--out', out], {
    encoding: 'utf8',
    timeout: 20_000,
  });
  assertRefused(result, new RegExp(`already holds ${stray}\\.`));
}

test('each file that an export would write is looked for before the fit', () => {
  const args = [withCell(NaN), '--rank', '2', '--restarts', '2'];
  const out = tempFolder();
  nmfJson('factorize', ...args, '--out', out);
  assert.ok(readdirSync(out).length >= 8);
  for (const name of readdirSync(out)) assertRefusedEarly(name, ...args);
});

test('so is a file that an option asks for', () => {
  assertRefusedEarly('row-clusters.csv', whole, '--clusters', 'yes');
  assertRefusedEarly('completed.npy', whole, '--completed', 'yes', '--format', 'npy');
  assertRefusedEarly('completed.csv', withCell(-1), '--negatives', 'missing');
});

test('a file that will not be written is not in the way', () => {
  for (const stray of ['consensus.csv', 'completed.csv']) {
    assert.equal(nmf('factorize', whole, '--rank', '2', '--out', dirname(tempFile(stray, 'mine'))).status, 0);
  }
});
