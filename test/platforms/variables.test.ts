// The expressions that a debugger evaluates, here evaluated by Node itself. test/editor has the real debuggers.
import assert from 'node:assert/strict';
import { existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { readVariable } from '../../src/extension/debugger/read-variable';
import { readMatrix } from '../../src/io/read';
import { rowsOf } from '../support/tables';

const variable = { expression: 'value', language: 'javascript' } as const;

async function read(value: unknown) {
  const source = await readVariable(variable, async (code) => runInNewContext(code, { value, process, require }));
  const data = await readMatrix(source);
  return { ...data, cells: rowsOf(data.matrix) };
}

test('rows of numbers arrive exactly, and an empty cell is missing', async () => {
  const { cells } = await read([[0.1 + 0.2, null, 3n], Float32Array.of(9, 4, 5, 6).subarray(1)]);
  assert.deepEqual(cells, [
    [0.1 + 0.2, NaN, 3],
    [4, 5, 6],
  ]);
});

test('rows with text, and objects, bring their labels', async () => {
  const objects = [
    { site: 'Århus', lead: 1.5, zinc: 2 },
    { site: '=Bonn', zinc: 4, lead: 3.5 },
  ];
  for (const value of [
    objects,
    [['site', 'lead', 'zinc'], ...objects.map(({ site, lead, zinc }) => [site, lead, zinc])],
  ]) {
    const { cells, labels } = await read(value);
    assert.deepEqual(
      [cells.flat(), labels],
      [[1.5, 2, 3.5, 4], { rows: ['Århus', '=Bonn'], columns: ['lead', 'zinc'] }],
    );
  }
});

test('anything else is refused, with the reason', async () => {
  const refusals = [
    [[1, 2, 3], /^Cannot read value: it is not an array of rows/],
    [[], /not an array of rows/],
    [[[1, 2], [3]], /index 1 has 1 value, and the first has 2/],
    [[[[1]], [[2]]], /rows hold arrays/],
    [() => 1, /could not be cloned/],
  ] as const;
  for (const [value, message] of refusals) await assert.rejects(read(value), { name: 'InputError', message });
});

test('the file is in a private folder, which goes whether or not the program fails', async () => {
  for (const value of [[[1, 2]], () => 1]) {
    let [folder, mode] = ['', 0];
    const reading = readVariable(variable, async (code) => {
      folder = dirname(JSON.parse(/writeFileSync\((".*?")/.exec(code)![1]));
      mode = statSync(folder).mode & 0o777;
      runInNewContext(code, { value, process, require });
    });
    await Promise.allSettled([reading]);
    if (process.platform !== 'win32') assert.equal(mode, 0o700);
    assert.ok(folder !== '' && !existsSync(folder));
  }
});
