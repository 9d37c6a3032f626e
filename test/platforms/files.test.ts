import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readMatrix } from '../../src/io/read';
import { PROJECT, tempFolder, tenXFolder } from '../support/folders';
import { uniform } from '../support/tables';

test('a 10x folder is read in spite of the ._ files that a Mac leaves in it', async () => {
  const path = tenXFolder(uniform(6, 4));
  const clean = await readMatrix({ path });
  for (const name of readdirSync(path)) writeFileSync(join(path, `._${name}`), '\0\x05\x16\x07\0\x02\0\0Mac OS X');
  assert.deepEqual(await readMatrix({ path }), clean);
});

test('a checkout with autocrlf, as on Windows, keeps the line ends that the linter wants', () => {
  const cwd = tempFolder();
  const git = (...args: string[]) => execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd, stdio: 'pipe' });
  copyFileSync(join(PROJECT, '.gitattributes'), join(cwd, '.gitattributes'));
  writeFileSync(join(cwd, 'source.ts'), 'one\ntwo\n');
  git('init');
  git('add', '.');
  rmSync(join(cwd, 'source.ts'));
  git('checkout-index', '--all', '--force');
  assert.equal(readFileSync(join(cwd, 'source.ts'), 'utf8'), 'one\ntwo\n');
});
