import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { SUBCOMMANDS } from '../../src/cli/commands';
import { READ_OPTIONS } from '../../src/contract/options/read';
import { flagOf } from '../../src/contract/options/spec';
import { PROJECT, tempFolder } from '../support/folders';
import { NMF } from '../support/nmf';

const manual = readFileSync(join(PROJECT, 'docs', 'command-line.md'), 'utf8');
const block = (language: string) => manual.split(`\`\`\`${language}`)[1].split('```')[0].trim();

const cwd = tempFolder();
cpSync(join(PROJECT, 'media', 'samples'), join(cwd, 'media', 'samples'), { recursive: true });
const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

test('every command in the manual runs', () => {
  for (const line of block('sh').split(/\r?\n/)) assert.notEqual(node(NMF, ...line.split(' ').slice(1)), '', line);
});

test("the manual's library example runs", () => {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PROJECT, join(cwd, 'node_modules', 'additive-nmf'), 'junction');
  writeFileSync(join(cwd, 'example.mjs'), block('js'));
  assert.match(node('example.mjs'), /is held fixed/);
});

test('the manual names every flag, and no other', () => {
  const tables = [READ_OPTIONS, ...Object.values(SUBCOMMANDS).flatMap(({ options }) => Object.values(options))];
  const flags = ['--json', '--escaped', ...tables.flatMap((table) => Object.keys(table).map(flagOf))];
  assert.deepEqual(new Set(manual.match(/--(?!no-)[a-z][a-z\d-]*/g)), new Set(flags));
});
