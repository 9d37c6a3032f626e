import assert from 'node:assert/strict';
import { test } from 'node:test';
import { denseMatrix } from '../../src/core/matrix';
import { embeddingOf } from '../../src/figures/coordinates';
import { cosineHistogram } from '../../src/figures/samples/cosines';
import { embeddingCards } from '../../src/figures/samples/embedding';
import { namedGroupsOf } from '../../src/figures/samples/sample-groups';
import { stackedUsages } from '../../src/figures/samples/stacked-usages';
import { svgText } from '../../src/figures/svg';
import { BLOCKS, csv, range } from '../driver/tables';
import { fitted, shapesOf, subjectOf, tipsOf } from './support';

test('100,000 samples are pooled to the pixels, and keep their shares', async (t) => {
  const small = await fitted(t, csv(BLOCKS), { rank: 2, samples: 'rows' });
  const samples = range(100_000);
  const w = denseMatrix(
    100_000,
    2,
    new Float64Array(200_000).map((_, at) => +(((at >> 1) % 4 === 0) === (at % 2 === 0))),
  );
  const axis = (name: string, values: number[]) => ({ kind: 'number' as const, name, coordinateOf: 'X_umap', values });
  const rows = [
    axis(
      '1',
      samples.map((at) => at % 400),
    ),
    axis(
      '2',
      samples.map((at) => Math.floor(at / 400)),
    ),
  ];
  const subject = subjectOf({ ...small, w, rowLabels: null, annotations: { rows, columns: [] } });

  const stack = stackedUsages(subject, { width: 846, height: 100 });
  const bars = shapesOf(stack.shapes, 'path')
    .filter(({ fill }) => fill)
    .map(({ path }) => path.match(/M/g)!.length);
  assert.deepEqual(bars, [200, 600]);
  const embedding = embeddingCards(subject, embeddingOf(subject.run)!, 800).card(subject.components[0]);
  assert.ok(svgText(embedding).length < 100_000);
});

test('the smallest of many groups are drawn as one, apart from the unknown', () => {
  const values = [...range(50).map((at) => `group ${at}`), 'group 49', null];
  const { names, sizes } = namedGroupsOf({ kind: 'category', name: 'many', values });
  assert.deepEqual(
    [names.slice(-3), sizes.slice(-3)],
    [
      ['group 49', 'others', 'unknown'],
      [2, 10, 1],
    ],
  );
});

test('every cosine is counted, 1 included', () => {
  const { shapes, description } = cosineHistogram([1, 0.999, 0.555], 500);
  assert.deepEqual(tipsOf(shapes), ['0.55 to 0.56: 1 sample', '0.99 to 1: 2 samples']);
  assert.match(description, /median 0\.999, lowest 0\.555/);
});
