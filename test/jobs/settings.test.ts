import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sessionOn } from '../support/sessions';
import { assertClose, csv, matrixMarket, planted, rowsOf, uniform } from '../support/tables';

test('the same gaps give the same scaled fit, as missing cells or as absent entries', async (t) => {
  const chances = uniform(30, 8, 7);
  const cells = uniform(30, 8).map((row, i) => row.map((cell, j) => (chances[i][j] < j / 12 ? NaN : cell)));
  const options = {
    rank: 2,
    scale: 'columns',
    init: 'random',
    precision: 'double',
    maxIter: 20,
    shrinkage: 0,
  } as const;
  const dense = await (await sessionOn(t, csv(cells))).session.factorize(options);
  const sparse = await (
    await sessionOn(t, matrixMarket(cells))
  ).session.factorize({ ...options, absentIsMissing: true });
  assertClose([sparse.preparation.divisors!], [dense.preparation.divisors!], 1e-12);
  assertClose(rowsOf(sparse.h), rowsOf(dense.h), 1e-6);
});

test('a limit in seconds lifts the default limit in iterations, but not a given one', async (t) => {
  const { session } = await sessionOn(t, csv(uniform(8, 6)));
  const options = { rank: 2, solver: 'multiplicative', tol: 0, maxSeconds: 0.5 } as const;
  assert.equal((await session.factorize(options)).stopReason, 'max-seconds');
  assert.equal((await session.factorize({ ...options, maxIter: 5, maxSeconds: 600 })).iterations, 5);
});

test('a survey follows a stricter tolerance and a higher limit', async (t) => {
  const { session } = await sessionOn(t, csv(planted(20, 12, 3).v));
  const errorWith = async (options: object) => {
    const { scores } = await session.suggestRank({ ranks: [6], restarts: 2, solver: 'additive-plain', ...options });
    return scores[0].relativeError;
  };
  assert.ok((await errorWith({ tol: 0, maxIter: 3000 })) < (await errorWith({ tol: 1e-4, maxIter: 300 })) / 2);
});
