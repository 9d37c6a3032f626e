import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tempFile, tempFolder } from '../support/folders';
import { assertRefused, nmf, nmfJson } from '../support/nmf';

const file = tempFile('v.csv', '5,1,7\n2,8,3\n4,4,1\n9,2,6\n');

test('a bare yes-no flag does not take the file as its value', () => {
  assert.deepEqual(nmfJson('inspect', '--header', file).columnLabels, ['5', '1', '7']);
  assert.equal(nmfJson('inspect', '--header', 'no', file).columnLabels, null);
  assert.ok(nmfJson('factorize', '--out', tempFolder(), '--clusters', file).files.includes('row-clusters.csv'));
  assertRefused(nmf('inspect', '--header', 'maybe', file), /--header cannot be "maybe"/);
});
