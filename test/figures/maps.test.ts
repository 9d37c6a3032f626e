import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hasMaps, mapChunks } from '../../src/results/maps';
import type { Chunks } from '../../src/results/replace-files';
import { csv, grid } from '../driver/tables';
import { fitted } from './support';

async function bytesOf(chunks: Chunks) {
  const parts = [];
  for await (const chunk of chunks) parts.push(Buffer.from(chunk));
  return Buffer.concat(parts);
}

test('maps are written in the shape of their image, or of their grid', async (t) => {
  const run = await fitted(t, csv({ values: grid(6, 3, (i, j) => (i + 1) * (j + 1)) }), { rank: 1, samples: 'rows' });
  run.w.values.set([1, 2, 3, 4, 5, 6]);
  assert.equal(hasMaps(run), false);

  const array = await bytesOf(mapChunks({ ...run, imageShape: { shape: [2, 3], pixels: 'rows' } }, 'npy'));
  assert.match(array.toString('latin1'), /'shape': \(1, 2, 3\)/);
  assert.deepEqual([...new Float64Array(Uint8Array.from(array.subarray(-48)).buffer)], [1, 2, 3, 4, 5, 6]);

  run.annotations.rows = [
    { kind: 'number', name: 'x', coordinateOf: 'position', values: [0, 0, 5, 5, 10, 10] },
    { kind: 'number', name: 'y', coordinateOf: 'position', values: [2, 1, 2, 1, 2, 1] },
  ];
  const table = String(await bytesOf(mapChunks({ ...run }, 'csv')));
  assert.deepEqual(table.trim().split(/\r?\n/), [
    ',x 0,x 5,x 10',
    '"Component 1, y 1",2,4,6',
    '"Component 1, y 2",1,3,5',
  ]);
});
