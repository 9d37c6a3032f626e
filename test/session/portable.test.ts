// Compiled JavaScript, snapshots and add-ons suit only the Node that made them. Another may load them, and crash.
import assert from 'node:assert/strict';
import { isUtf8 } from 'node:buffer';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROJECT } from '../support/folders';

const DIST = join(PROJECT, 'dist');
const files = readdirSync(DIST, { recursive: true, encoding: 'utf8' })
  .filter((name) => statSync(join(DIST, name)).isFile())
  .map((name) => ({ name, bytes: readFileSync(join(DIST, name)) }));

test('the build holds only text and WebAssembly', () => {
  assert.ok(files.some(({ name }) => name === 'session-worker.js'));
  for (const { name, bytes } of files) assert.ok(isUtf8(bytes) || WebAssembly.validate(bytes), name);
});

test('no program in it loads bytecode or an add-on', () => {
  for (const { name, bytes } of files.filter(({ name }) => name.endsWith('.js'))) {
    assert.equal(
      bytes.toString().match(/\bcachedData\b|\bstartupSnapshot\b|\bprocess\.dlopen\b/)?.[0],
      undefined,
      name,
    );
  }
});
