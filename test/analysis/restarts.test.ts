import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findConsensus } from '../../src/analysis/consensus';
import { matchComponents } from '../../src/analysis/matching';
import { bestOfRestarts } from '../../src/analysis/restarts';
import { SOLVE_DEFAULTS } from '../../src/contract/solution';
import { assignClusters } from '../../src/core/clusters';
import { cellAt } from '../../src/core/matrix';
import { fromRows } from '../solver/paper-formulas';
import { assertBelow, assertClose, changed, engine, product, randomFactors, randomMatrix } from '../solver/support';

const noise = randomMatrix(60, 30, 1);
const settings = { ...SOLVE_DEFAULTS, rank: 6 };

test('the factors kept are those of the best restart, and components of noise are unstable', () => {
  const objectives: number[] = [];
  let last = NaN;
  const monitor = { onPoint: ({ objective }) => (last = objective), onFit: () => objectives.push(last) };
  const { solution, stability } = bestOfRestarts(engine, noise, { ...settings, rank: 12, restarts: 6 }, {}, monitor);
  const fitted = product(solution).values;
  const kept = noise.values.reduce((sum, value, cell) => sum + (value - fitted[cell]) ** 2 / 2, 0);
  assertClose(kept, Math.min(...objectives), 2e-5);
  assertBelow(kept * 1.001, Math.max(...objectives));
  assertBelow(Math.min(...stability!.components), 0.9);
});

test('neighbouring seeds share no start', () => {
  const firstObjectives = [0, 1, 2, 3].flatMap((seed) => {
    const found: number[] = [];
    let restart = 0;
    const monitor = { onPoint: ({ objective }) => (found[restart] ??= objective), onFit: () => restart++ };
    bestOfRestarts(engine, noise, { ...settings, seed, maxIter: 2, restarts: 5 }, {}, monitor);
    return found.slice(1);
  });
  assert.equal(new Set(firstObjectives).size, 16);
});

test('planted groups are stable, and come out as clusters and as blocks of the consensus', () => {
  const matrix = changed(noise, (value, row, column) => value + (row % 3 === column % 3 ? 4 : 0));
  const { solution, stability } = bestOfRestarts(engine, matrix, { ...settings, rank: 3, restarts: 5 });
  assert.ok(stability!.components.every((cosine) => cosine > 0.98));
  for (const axis of ['rows', 'columns'] as const) {
    const clusters = assignClusters(solution, axis);
    assert.equal(new Set(clusters).size, 3);
    clusters.forEach((cluster, at) => assert.equal(cluster, clusters[at % 3]));
  }
  const { order, values, cophenetic } = stability!.consensus;
  values.forEach((value, at) => assert.equal(value, +(Math.floor(at / 300) === Math.floor((at % 30) / 10))));
  assert.equal(new Set(order.slice(0, 10).map((sample) => sample % 3)).size, 1);
  assertClose(cophenetic, 1, 1e-12);
});

test('the cophenetic correlation is that of average linkage', () => {
  // The distances are 1/4, 1 and 3/4, and the tree joins at 1/4 and then at 7/8.
  const assignments = [
    [0, 0, 1],
    [0, 0, 1],
    [0, 0, 1],
    [0, 1, 1],
  ].map((clusters) => Int32Array.from(clusters));
  assertClose(findConsensus(assignments, 'rows').cophenetic, Math.sqrt(25 / 28), 1e-12);
});

test('a stop keeps the best of the restarts that were finished', () => {
  let finished = 0;
  const monitor = { onFit: (done: number) => (finished = done), cancelled: () => finished >= 3 };
  const { solution, stability } = bestOfRestarts(engine, noise, { ...settings, restarts: 10 }, {}, monitor);
  assert.deepEqual([solution.stopReason, stability!.restarts], ['stopped', 3]);
});

test('matching undoes a change of order and of scale, also between ranks', () => {
  const a = randomFactors(20, 15, 4, 1, 0.5);
  const order = [2, 0, 3, 1];
  const b = {
    w: changed(a.w, (_, row, j) => 5 * cellAt(a.w, row, order[j])),
    h: changed(a.h, (_, j, column) => cellAt(a.h, order[j], column)),
  };
  assert.deepEqual(
    matchComponents(b, a).map(({ component }) => component),
    order,
  );
  matchComponents(b, a).forEach(({ cosine }) => assertClose(cosine, 1, 1e-12));
  assert.equal(matchComponents(a, randomFactors(20, 15, 3, 2)).filter(({ component }) => component < 0).length, 1);
});

test('clusters do not depend on where the scale sits, and an empty sample has none', () => {
  const factors = {
    w: fromRows([
      [100, 0],
      [0, 1],
    ]),
    h: fromRows([
      [0.1, 0.001, 0],
      [1, 1, 0],
    ]),
  };
  assert.deepEqual([...assignClusters(factors, 'columns')], [0, 1, -1]);
});
