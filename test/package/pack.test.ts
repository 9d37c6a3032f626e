import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { assertInstalls, packTarball, unpackTarball } from './consumer';

const tarball = packTarball();

test('the tarball from npm pack gives a working command and a typed library', () => assertInstalls(tarball));

test('it holds every page, picture and sample that its README and docs refer to', () => {
  const packed = unpackTarball(tarball);
  const pages = ['README.md', ...readdirSync(join(packed, 'docs')).map((name) => `docs/${name}`)];
  const targets = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const text = readFileSync(join(packed, page), 'utf8');
      const links = [...text.matchAll(/\]\((?!\w+:)([^)#\s]+)/g)].map(([, link]) => join(dirname(page), link));
      return [...links, ...(text.match(/\bmedia\/[\w./-]*\w/g) ?? [])];
    });
  assert.ok(targets.some((target) => target.endsWith('.png')) && targets.some((target) => target.endsWith('.csv')));
  assert.deepEqual(
    targets.filter((target) => !existsSync(join(packed, target))),
    [],
  );
});
