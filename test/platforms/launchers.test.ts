// The script for cmd is tested in other-machines.shared.test.ts.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { version } from '../../package.json';
import { RUNTIME_VARIABLE, SCRIPT_VARIABLE, writeLaunchers } from '../../src/extension/terminal/launchers';
import { tempFolder } from '../support/folders';
import { NMF } from '../support/nmf';

const skip = process.platform === 'win32' && 'it needs sh';

function nmfVersion(...folders: string[]) {
  const env = { PATH: folders.join(':'), [RUNTIME_VARIABLE]: process.execPath, [SCRIPT_VARIABLE]: NMF };
  return execFileSync('/bin/sh', ['-c', 'nmf --version'], { env, encoding: 'utf8', timeout: 60_000 }).trim();
}

test(
  "the terminal's nmf needs no Node on PATH, and gives way to the user's own wherever that is",
  { skip },
  async () => {
    const ours = await writeLaunchers(join(tempFolder(), "it's [a] *folder"));
    const ofAnotherEditor = await writeLaunchers(tempFolder());
    assert.equal(nmfVersion(ours, ofAnotherEditor), version);

    const own = tempFolder();
    writeFileSync(join(own, 'nmf'), '#!/bin/sh\necho own "$@"\n', { mode: 0o755 });
    assert.equal(nmfVersion(ours, own), 'own --version');
  },
);
