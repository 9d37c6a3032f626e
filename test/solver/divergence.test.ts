// Fits that are large enough for Newton steps by rows, and for the least-squares start.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Factors } from '../../src/core/factors';
import { denseMatrix, type DenseMatrix } from '../../src/core/matrix';
import { fit, randomMatrix, withGaps } from './support';

const [ROWS, COLUMNS] = [900, 610];

/** Rounded products, with rows of very different depths: one is empty, and some are too short for a Hessian. */
function counts(rank: number): DenseMatrix {
  const [w, h] = [randomMatrix(ROWS, rank, 1).values, randomMatrix(rank, COLUMNS, 2).values];
  const noise = randomMatrix(ROWS, COLUMNS, 3).values;
  const values = noise.map((dither, at) => {
    const [row, column] = [Math.floor(at / COLUMNS), at % COLUMNS];
    let mean = 0;
    for (let j = 0; j < rank; j++) mean += (w[row * rank + j] * h[j * COLUMNS + column]) ** 3;
    return Math.floor(mean * (row < 20 ? row / 200 : 10) * 2 * dither + 0.5);
  });
  return denseMatrix(ROWS, COLUMNS, values);
}

function divergence({ values }: DenseMatrix, { w, h }: Factors): number {
  return (values as Float64Array).reduce((sum, count, at) => {
    if (Number.isNaN(count)) return sum;
    const [row, column] = [Math.floor(at / COLUMNS), at % COLUMNS];
    let y = 0;
    for (let j = 0; j < w.columns; j++) y += w.values[row * w.columns + j] * h.values[j * COLUMNS + column];
    return sum + y - count + (count > 0 ? count * Math.log(count / y) : 0);
  }, 0);
}

const matrix = counts(7);

test('Newton steps report the true divergence, and get further than twice as many sweeps', () => {
  const cases = [
    [matrix, { rank: 7 }],
    [matrix, { rank: 7, precision: 'double' }],
    [matrix, { rank: 27, maxIter: 4 }],
    [withGaps(matrix, 0.05, 1), { rank: 8 }],
  ] as const;
  for (const [data, own] of cases) {
    const settings = { loss: 'kl', maxIter: 10, ...own } as const;
    const newton = fit(data, settings);
    assert.ok(Math.abs(newton.objective / divergence(data, newton) - 1) < 1e-4);
    const swept = fit(data, { ...settings, solver: 'additive-plain', maxIter: 2 * settings.maxIter });
    assert.ok(newton.objective < swept.objective, JSON.stringify(own));
  }
});

test('they end at a stationary point, with a penalty and from a start with zeros too', () => {
  for (const own of [{}, { init: 'nndsvd' }, { alphaW: 1e-3, l1Ratio: 0.5 }] as const) {
    const { history, kktResidual, stopReason } = fit(matrix, { loss: 'kl', rank: 7, ...own });
    assert.equal(stopReason, 'converged');
    assert.ok(kktResidual < 0.02 * history[1].kktResidual!, JSON.stringify(own));
  }
});

test('their factors are the same on any number of threads', () => {
  const [one, two] = [1, 2].map((threads) => fit(matrix, { loss: 'kl', rank: 7, maxIter: 8, threads }));
  assert.deepEqual([two.w, two.h], [one.w, one.h]);
});

test('known profiles stay as they are, in sweeps and in Newton steps', () => {
  const factor = randomMatrix(2, COLUMNS, 4);
  for (const rank of [3, 8]) {
    const { h, history } = fit(matrix, { loss: 'kl', rank, maxIter: 4 }, { known: { side: 'h', factor } });
    factor.values.forEach((value, at) => assert.ok(Math.abs(h.values[at] - value) < 1e-6));
    assert.ok(history[4].objective < history[0].objective);
  }
});
