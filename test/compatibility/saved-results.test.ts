import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { exportRun, openRun, project, read } from '../../src/index';
import { snapshot, tempFolder } from '../support/folders';
import { assertClose, rowsOf } from '../support/tables';
import { RECORDED, SAVED } from './cases';
import { savedFactor } from './saved-factors';

const expected = JSON.parse(readFileSync(join(RECORDED, 'saved.json'), 'utf8'));

/** A copy in which the run's input is where the run says, as it is for the user who saved it. */
function restored(name: string) {
  const root = tempFolder();
  cpSync(RECORDED, root, { recursive: true });
  const folder = join(root, 'saved', name);
  const record = JSON.parse(readFileSync(join(folder, 'run.nmf.json'), 'utf8'));
  record.input.path = join(folder, record.input.relativePath);
  writeFileSync(join(folder, 'run.nmf.json'), JSON.stringify(record));
  return { folder, record };
}

/** `actual` may have more fields than were saved, at any depth. */
function assertHolds(actual: unknown, saved: unknown, path = 'run'): void {
  if (saved === null || typeof saved !== 'object' || Array.isArray(saved)) return assert.deepEqual(actual, saved, path);
  for (const [field, value] of Object.entries(saved)) assertHolds(actual?.[field], value, `${path}.${field}`);
}

for (const name of Object.keys(SAVED)) {
  test(`the release's "${name}" result opens with the values that it saved`, async () => {
    const { folder, record } = restored(name);
    const { run, inputStatus, warnings } = await openRun(folder);
    assert.deepEqual([inputStatus, warnings], ['same', []]);
    assert.deepEqual([rowsOf(run.w), rowsOf(run.h)], [savedFactor(folder, 'W'), savedFactor(folder, 'H')]);

    const fields = ['productVersion', 'componentNames', 'imageShape', 'projection', 'preparation', 'stability'];
    const saved = Object.fromEntries(
      [...fields, 'rowLabels', 'columnLabels', 'history'].map((field) => [field, record[field]]),
    );
    if (saved.stability) saved.stability.consensus.values = Float32Array.from(saved.stability.consensus.values);
    delete record.input.relativePath;
    assertHolds(run, { ...saved, ...record.result, settings: record.options, input: record.input });
  });

  test(`"${name}" finds its input after a move, reads it as it was, takes a projection and is saved again`, async (t) => {
    const folder = join(RECORDED, 'saved', name);
    const { run, inputStatus } = await openRun(folder);
    assert.equal(inputStatus, 'moved');
    const data = await read(run.input.path!, run.input.read);
    t.after(data.close);
    assertHolds({ ...data, ...data.summary }, expected[name].reading, 'data');

    const { w, h } = await project(data, { onto: folder, shared: run.projection?.shared ?? 'rows' });
    assertClose(rowsOf(w), expected[name].projected.w, 1e-3);
    assertClose(rowsOf(h), expected[name].projected.h, 1e-3);

    const out = tempFolder();
    const before = snapshot(folder);
    await exportRun(run, {
      out,
      data,
      format: 'W.npy' in before ? 'npy' : 'csv',
      clusters: 'row-clusters.csv' in before,
    });
    const after = snapshot(out);
    for (const file of Object.keys(before)) {
      // Filling the gaps takes logarithms and powers, whose last digit may differ between versions of Node.
      if (file === 'run.nmf.json' || file.startsWith('completed')) assert.ok(file in after, file);
      else assert.equal(after[file], before[file], file);
    }
  });
}
