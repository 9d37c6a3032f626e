import assert from 'node:assert/strict';
import { test } from 'node:test';
import { dateTicks } from '../../src/figures/date-ticks';
import { parseShape } from '../../src/figures/drawing-style';
import { formatNumber } from '../../webview/model/format';
import { numericAxisOf } from '../../src/figures/numeric-axis';

const days = (...labels: string[]) =>
  numericAxisOf(labels)?.positions.map((time) => new Date(time).toISOString().slice(0, 16));

test('numbers that run one way, with one unit, make an axis', () => {
  assert.deepEqual(numericAxisOf(['4000 cm⁻¹', '3998,5 cm⁻¹', '3.9e3 cm⁻¹']), {
    kind: 'number',
    positions: [4000, 3998.5, 3900],
    unit: 'cm⁻¹',
  });
  for (const labels of [
    ['3', '1', '2'],
    ['1 kg', '2 m', '3 s'],
    ['S1', 'S2', 'S3'],
    ['7', '7', '7'],
    ['1', '', '3'],
  ]) {
    assert.equal(numericAxisOf(labels), null, String(labels));
  }
});

test('dates are read in the order of day and month that fits them', () => {
  assert.equal(days('12/14/2000', '12/20/2000', '1/1/2001')?.[2], '2001-01-01T00:00');
  assert.equal(days('10/03/2004 18.00.00', '11/03/2004 09.30.00', '13/03/2004 00.00.00')?.[1], '2004-03-11T09:30');
  assert.equal(days('1/11/19', '1/12/19', '1/1/20', '1/2/20')?.[1], '2019-12-01T00:00');
  assert.equal(days('2020-11', '2020-12', '2021-01')?.[2], '2021-01-01T00:00');
  assert.equal(numericAxisOf(['2020-13-01', '2020-14-01', '2020-15-01']), null);
});

test('ticks fall on round dates', () => {
  assert.deepEqual(
    [...dateTicks(Date.UTC(1958, 5), Date.UTC(2003, 1), 5).values()],
    ['1960', '1970', '1980', '1990', '2000'],
  );
  assert.deepEqual(
    [...dateTicks(Date.UTC(2021, 0, 20), Date.UTC(2021, 3, 2), 4).values()],
    ['2021-02', '2021-03', '2021-04'],
  );
});

test('an image shape must hold all the values', () => {
  assert.deepEqual(parseShape('19 × 19', 361), [19, 19]);
  assert.deepEqual(parseShape('2x4x3', 24), [2, 4, 3]);
  assert.match(String(parseShape('wide', 24)), /such as 6 × 4/);
});

test('numbers are short at any magnitude', () => {
  const texts = [0, 0.12345, 1234.5, 1e10, -2.5e-7, NaN].map((value) => formatNumber(value));
  assert.deepEqual(texts, ['0', '0.123', '1235', '1e10', '-2.5e-7', 'missing']);
});
