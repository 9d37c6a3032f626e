import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { denseMatrix } from '../../src/core/matrix';
import { transpose } from '../../src/core/transpose';
import { Pyramid } from '../../webview/factors/pyramid';
import { rasterizeFactor } from '../../webview/factors/rasterize';
import { cellsOfPixel, pixelOfCell, reveal, snap, zoom } from '../../webview/heatmap/viewport';
import { peaksOf, factorsOf, topIndices } from '../../src/figures/factor';

const SEEDED = { seed: 1, numRuns: 200 };
const upTo = (max: number) => fc.integer({ min: 1, max });

test('every pixel holds the largest of its cells, on either factor, in any order and at any magnitude', () => {
  const cases = fc.record({
    length: upTo(300),
    rank: upTo(7),
    first: fc.nat(),
    span: fc.nat(),
    long: upTo(40),
    short: upTo(9),
    scale: fc.constantFrom(1, 1e-200, 1e200),
    along: fc.constantFrom('rows', 'columns'),
  });
  const property = fc.property(cases, ({ length, rank, first, span, long, short, scale, along }) => {
    const w = denseMatrix(length, rank);
    w.values.forEach((_, at) => (w.values[at] = scale * ((at * 7919) % 1013)));
    const factor = factorsOf({ w, h: transpose(w), rowLabels: null, columnLabels: null })[along];
    const order = Int32Array.from({ length }, (_, position) => length - 1 - position);
    const start = first % length;
    const range: [number, number] = [start, start + 1 + (span % (length - start))];
    const all: [number, number] = [0, rank];
    const byRow = along === 'rows';
    const viewport = byRow ? { rows: range, columns: all } : { rows: all, columns: range };
    const size = byRow ? { height: long, width: short } : { height: short, width: long };
    const { values, width, height } = rasterizeFactor(
      new Pyramid(factor, order),
      along,
      peaksOf(factor),
      viewport,
      size,
    );

    const expected = new Float64Array(width * height);
    for (let position = range[0]; position < range[1]; position++) {
      for (let k = 0; k < rank; k++) {
        const [row, column] = byRow ? [position, k] : [k, position];
        const at = pixelOfCell(viewport.rows, height, row) * width + pixelOfCell(viewport.columns, width, column);
        expected[at] = Math.max(expected[at], w.values[order[position] * rank + k]);
      }
    }
    expected.forEach((value, at) => assert.ok(Math.abs(values[at] - value) <= 1e-6 * value));
  });
  fc.assert(property, SEEDED);
});

test('the pixels share out the cells with no gap and no overlap', () => {
  const property = fc.property(fc.nat(50), upTo(500), upTo(500), (start, span, wanted) => {
    const pixels = Math.min(span, wanted);
    for (let position = start; position < start + span; position++) {
      const [first, end] = cellsOfPixel(
        [start, start + span],
        pixels,
        pixelOfCell([start, start + span], pixels, position),
      );
      assert.ok(first <= position && position < end);
    }
  });
  fc.assert(property, SEEDED);
});

test('a zoom keeps its anchor still, and stays inside the data', () => {
  assert.deepEqual(zoom([0, 100], 0.5, 0.2, 4, 100), [10, 60]);
  assert.deepEqual(zoom([80, 100], 3, 0, 4, 100), [40, 100]);
  assert.deepEqual(zoom([10, 16], 0.1, 0, 4, 100), [10, 14]);
  assert.deepEqual(snap([90.4, 120], 100), [70, 100]);
  assert.deepEqual(reveal([10, 20], 25, 100), [16, 26]);
});

test('the top of a profile leaves out zeros, and keeps ties in file order', () => {
  assert.deepEqual(topIndices(Float64Array.of(0, 2, 5, 2, 0, 1), 3), [2, 1, 3]);
  assert.deepEqual(topIndices(Float64Array.of(0, 3, 0), 5), [1]);
});
