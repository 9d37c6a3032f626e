import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SHARED } from '../support/folders';
import { nmfJson } from '../support/nmf';

const folder = join(SHARED, 'data', 'containers');
const expected: Record<string, { args?: string[]; sum: number }> = JSON.parse(
  readFileSync(join(folder, 'expected.json'), 'utf8'),
);

for (const [file, { args = [], sum, ...exact }] of Object.entries(expected)) {
  test(`nmf inspect ${file}`, () => {
    const report = nmfJson('inspect', join(folder, file), ...args);
    const found = { ...report, firstRowLabel: report.rowLabels?.[0], firstColumnLabel: report.columnLabels?.[0] };
    assert.deepEqual(Object.fromEntries(Object.keys(exact).map((key) => [key, found[key]])), exact);
    assert.ok(Math.abs(report.sum - sum) <= 1e-11 * sum, `${report.sum} is not ${sum}`);
  });
}
