import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readMatrix } from '../../src/io/read';
import { snippetFor } from '../../src/results/load-snippets';
import { readTable, tempFile, tempFolder } from '../support/folders';
import { nmfJson } from '../support/nmf';
import { CELLS, cellsOf, fixture } from './fixtures';

async function exported(input: string, format: string, ...args: string[]) {
  const out = join(tempFolder(), 'out');
  nmfJson('factorize', input, '--rank', '2', '--recipe', 'none', '--format', format, '--out', out, ...args);
  const path = join(out, `nmf.${format}`);
  const at = async (key: string) => cellsOf((await readMatrix({ path }, { key })).matrix);
  const [w, h] = [(await readTable(out, 'W.csv')).cells, (await readTable(out, 'H.csv')).cells];
  return { path, at, w, h, hByColumn: h[0].map((_, column) => h.map((row) => row[column])) };
}

test('the copy of an h5ad lines up with its cells and genes, though the run was transposed and left some out', async () => {
  const original = readFileSync(fixture('scaled.h5ad'));
  const input = tempFile('cells.h5ad', original);
  const { path, at, w, hByColumn } = await exported(
    input,
    'h5ad',
    '--transpose',
    '--drop-rows',
    'c2',
    '--drop-columns',
    'g1',
  );
  assert.deepEqual(await at('obsm/X_nmf'), [hByColumn[0], [NaN, NaN], hByColumn[1]]);
  assert.deepEqual(await at('raw/varm/nmf'), [[0, 0], ...w]);
  // var has g4, g1 and g2.
  assert.deepEqual(await at('varm/nmf'), [w[2], [0, 0], w[0]]);
  assert.deepEqual(readFileSync(input), original);

  const again = await exported(path, 'h5ad');
  assert.deepEqual(await again.at('obsm/X_nmf_2'), again.w);
  assert.deepEqual(await again.at('obsm/X_nmf'), await at('obsm/X_nmf'));
});

test('any other input gives a new h5ad', async () => {
  const { path, at, w, hByColumn } = await exported(fixture('old.h5ad'), 'h5ad', '--samples', 'rows');
  assert.deepEqual([await at('obsm/X_nmf'), await at('varm/nmf')], [w, hByColumn]);
  assert.deepEqual((await readMatrix({ path })).labels.rows, CELLS);
});

test('a MAT file holds W and H', async () => {
  const { at, w, h } = await exported(fixture('gzip.rds'), 'mat');
  assert.deepEqual([await at('W'), await at('H')], [w, h]);
});

test("a folder's name stays text in the snippets", () => {
  assert.match(snippetFor('MATLAB', "/a'b\nc"), /^folder = \['\/a''b' char\(10\) 'c'\];\n/);
  assert.match(snippetFor('R', 'C:\\a"b'), /^folder <- "C:\\\\a\\"b"\n/);
});
