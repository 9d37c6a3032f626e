import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SHARED } from '../support/folders';
import { assertRefused, nmf, nmfJson } from '../support/nmf';

interface Expected {
  args?: string[];
  refusal?: string;
  sum: number;
  head: (number | null)[][];
}

function assertNear(actual: number | null, expected: number | null, tolerance: number) {
  if (actual === null || expected === null) assert.equal(actual, expected);
  else assert.ok(Math.abs(actual - expected) <= tolerance * Math.abs(expected), `${actual} is not ${expected}`);
}

for (const folder of ['inputs', 'inputs/field', 'data', 'data/field']) {
  const entries: Record<string, Expected> = JSON.parse(readFileSync(join(SHARED, folder, 'expected.json'), 'utf8'));
  for (const [file, { args = [], refusal, sum, head, ...exact }] of Object.entries(entries)) {
    test(`nmf inspect ${folder}/${file}`, () => {
      const command = ['inspect', join(SHARED, folder, file), ...args];
      if (refusal) {
        const result = nmf(...command);
        // The file's name must not be what matches.
        return assertRefused(
          { ...result, stderr: result.stderr.replaceAll(file.split('/').at(-1)!, '') },
          new RegExp(refusal, 'i'),
        );
      }
      const report = nmfJson(...command);
      const found = { ...report, firstRowLabel: report.rowLabels?.[0], firstColumnLabel: report.columnLabels?.[0] };
      assert.deepEqual(Object.fromEntries(Object.keys(exact).map((key) => [key, found[key]])), exact);
      assertNear(report.sum, sum, 1e-11);
      assert.deepEqual(
        report.head.map((row: unknown[]) => row.length),
        head.map((row) => row.length),
      );
      // pandas, which gave the expected values, does not round correctly in the last digits.
      head.forEach((row, i) => row.forEach((cell, j) => assertNear(report.head[i][j], cell, 1e-13)));
    });
  }
}
