import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { strFromU8, unzipSync } from 'fflate';
import { PROJECT } from '../support/folders';
import { builtCopy } from './consumer';

test("once `repository` is set, the README's pictures and links are https addresses in it", () => {
  const address = 'https://github.com/OWNER/REPOSITORY';
  const cwd = builtCopy({ repository: { type: 'git', url: `${address}.git` } });
  symlinkSync(join(PROJECT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/package.ts', '--no-build', 'test.vsix'], { cwd });

  const readme = strFromU8(unzipSync(readFileSync(join(cwd, 'test.vsix')))['extension/readme.md']);
  const links = [...readme.matchAll(/\]\(([^)#]+)/g)].map(([, link]) => link);
  assert.ok(links.some((link) => link.startsWith(`${address}/raw/HEAD/media/`)));
  assert.deepEqual(
    links.filter((link) => !link.startsWith('https://')),
    [],
  );
});
