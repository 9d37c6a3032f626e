import assert from 'node:assert/strict';
import { test } from 'node:test';
import { emptySession } from '../support/sessions';

// What a worker does at its limit is tested in test/session/failures.test.ts.
test("in Electron, two workers at their limit leave a gigabyte of the process's 4 GB of heap", async (t) => {
  Object.defineProperty(process.versions, 'electron', { value: '34.5.1' });
  const session = emptySession(t);
  await session.load({ name: 'v.csv', text: '1,2\n3,4\n' });
  assert.equal(session['link']['worker'].resourceLimits?.maxOldGenerationSizeMb, (4096 - 1024) / 2);
});
