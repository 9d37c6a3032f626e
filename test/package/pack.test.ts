import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROJECT } from '../support/folders';
import { assertInstalls, copyOfSources, npm } from './consumer';

test('the tarball from npm pack gives a working command and a typed library', () => {
  const copy = copyOfSources();
  // dist/ is already built, and some versions of npm run "prepare" even when told to ignore scripts.
  cpSync(join(PROJECT, 'dist'), join(copy, 'dist'), { recursive: true });
  const manifest = join(copy, 'package.json');
  writeFileSync(manifest, JSON.stringify({ ...JSON.parse(readFileSync(manifest, 'utf8')), scripts: {} }));
  assertInstalls(join(copy, npm(copy, 'pack --silent').trim()));
});
