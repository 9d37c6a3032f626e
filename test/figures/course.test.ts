import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Factor } from '../../src/figures/factor';
import { courseOf } from '../../src/figures/plots/course';
import { range } from '../driver/tables';

test('campaigns that lie months apart share the axis, whatever short gaps they have', () => {
  const campaign = range(100).map((hour) => hour + 6 * Math.floor(hour / 10));
  const hours = [...campaign, ...campaign.map((hour) => hour + 3000)];
  const labels = hours.map((hour) => new Date(Date.UTC(2020, 0, 1, hour)).toISOString());
  const { xs, axisShapes } = courseOf({ labels, length: 200 } as Factor, 0, 418);
  assert.deepEqual([xs[0], xs[99], xs[100], xs[199]], [0, 200, 218, 418]);
  const texts = axisShapes.flatMap((shape) => (shape.kind === 'text' ? shape.text : []));
  assert.deepEqual(texts, ['2020-01-04', '2020-05-08', '//']);
});
