import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fitInBlocks } from '../../src/analysis/blocks/fit-in-blocks';
import { FIT_DEFAULTS } from '../../src/contract/options/fit';
import { Cancelled } from '../../src/core/errors';
import type { Matrix } from '../../src/core/matrix';
import { allBut, selectFrom } from '../../src/core/select';
import { prepare } from '../../src/preprocess/prepare';
import { prepareBlocks } from '../../src/preprocess/prepare-blocks';
import { solve } from '../../src/solver/solve';
import { assertClose, changed, engine, product, randomFactors, toSparse } from '../solver/support';
import { noise } from '../support/noise';

const { poisson } = noise(1);
const counts = changed(product(randomFactors(6000, 40, 4, 1, 0.5)), (mean) => poisson(6 * mean));
const unlabelled = (matrix: Matrix) => ({ matrix, labels: { rows: null, columns: null } });
const everyTenth = (matrix: Matrix) =>
  selectFrom(
    matrix,
    'rows',
    allBut(matrix.rows / 10, []).map((row) => 10 * row),
  );
const blocksOf = (matrix: Matrix) => ({
  rows: matrix.rows,
  columns: matrix.columns,
  stored: matrix.values.length,
  valuesPerBlock: 35_000,
  read: async (first: number, end: number) => selectFrom(matrix, 'rows', allBut(end, []).slice(first)),
});
const inBlocks = (matrix: Matrix, options: object, monitor = {}) =>
  fitInBlocks(
    engine,
    blocksOf(matrix),
    {
      settings: { ...FIT_DEFAULTS, rank: 4, ...options },
      typical: everyTenth(matrix),
      budget: matrix.values.length / 6,
    },
    monitor,
    {},
  );

for (const [kind, matrix, loss] of [
  ['dense', counts, 'frobenius'],
  ['sparse', toSparse(counts), 'kl'],
] as const) {
  test(`a ${kind} fit in blocks is within 1% of the fit in memory, and reports its true error`, async () => {
    const { solution } = await inBlocks(matrix, { loss });
    const whole = solve(engine, matrix, { settings: { ...FIT_DEFAULTS, rank: 4, loss } });
    assertClose(solution.relativeError, whole.relativeError, 0.01);
    assertClose(solution.objective, whole.objective, 0.02);
    const fitted = product(solution).values;
    const norm = (term: (value: number, cell: number) => number) =>
      Math.sqrt(counts.values.reduce((sum, value, cell) => sum + term(value, cell) ** 2, 0));
    assertClose(solution.relativeError, norm((value, cell) => value - fitted[cell]) / norm((value) => value), 1e-4);
  });
}

test('one large row of a kind of its own still gets a component', async () => {
  const matrix = changed(counts, (value, row, column) => (row === 4321 ? 2000 * +(column < 3) : value));
  const whole = solve(engine, matrix, { settings: { ...FIT_DEFAULTS, rank: 5 } });
  assertClose((await inBlocks(matrix, { rank: 5 })).solution.relativeError, whole.relativeError, 0.01);
});

test('a pass tells its progress, and can be stopped', async () => {
  let reached = 0;
  const monitor = { onProgress: (fraction: number) => (reached = fraction), cancelled: () => reached > 0.5 };
  await assert.rejects(inBlocks(counts, {}, monitor), Cancelled);
  assert.ok(reached > 0.5 && reached < 0.7);
});

test('features and their scales are chosen from all the blocks, as in memory', async () => {
  const matrix = toSparse(counts);
  const settings = {
    ...FIT_DEFAULTS,
    samples: 'rows',
    normalize: 'rows',
    variableFeatures: 15,
    log1p: true,
    unitVariance: 'columns',
  } as const;
  const whole = prepare(unlabelled(matrix), settings);
  const { prepared, inBlocks } = await prepareBlocks(blocksOf(matrix), unlabelled(everyTenth(matrix)), settings, {});
  assert.deepEqual(prepared.preparation.features, whole.preparation.features);
  const { values } = await inBlocks.read(0, matrix.rows);
  whole.data.matrix.values.forEach((value, at) => assertClose(values[at], value, 1e-9));
  await assert.rejects(
    prepareBlocks(blocksOf(matrix), unlabelled(matrix), { ...FIT_DEFAULTS, scale: 'rows' }, {}),
    /samples as the rows/,
  );
});
