import assert from 'node:assert/strict';
import { test } from 'node:test';
import { holdOut } from '../../src/analysis/hold-out';
import { surveyRanks } from '../../src/analysis/rank';
import { suggestRank } from '../../src/analysis/suggestion';
import { resolveSurvey } from '../../src/contract/options/resolve';
import type { SolveSettings } from '../../src/contract/solution';
import { Cancelled } from '../../src/core/errors';
import { cellAt, forEachStored, type Matrix } from '../../src/core/matrix';
import {
  assertClose,
  changed,
  engine,
  product,
  randomFactors,
  randomMatrix,
  toSparse,
  uniform,
  withGaps,
} from '../solver/support';

const upTo = (last: number, first = 1) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const survey = (matrix: Matrix, ranks: number[], settings: Partial<SolveSettings> = {}) =>
  surveyRanks(engine, matrix, resolveSurvey(settings, 12), { ranks, restarts: 5 });

const NOISES = {
  no: (mean: number) => mean,
  Gaussian: (mean: number, random: () => number) =>
    mean + 2 * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random()),
  Poisson: (mean: number, random: () => number) => {
    let count = 0;
    for (let time = -Math.log(random()); time < mean; time -= Math.log(random())) count++;
    return count;
  },
};

function planted(rank: number, noise: keyof typeof NOISES) {
  const random = uniform(rank);
  return changed(product(randomFactors(90, 60, rank, rank, 0.4)), (value) => NOISES[noise](20 * value, random));
}

for (const noise of Object.keys(NOISES) as (keyof typeof NOISES)[]) {
  for (const rank of [1, 2, 5, 8]) {
    test(`a planted rank of ${rank} is found under ${noise} noise`, () => {
      const { suggestedRank, clear, reason } = survey(planted(rank, noise), upTo(10));
      assert.deepEqual([suggestedRank, clear], [rank, true], reason);
    });
  }
}

test('the rank is found in sparse data, under the KL loss, and in ratings', () => {
  const counts = planted(4, 'Poisson');
  assert.equal(survey(toSparse(counts), upTo(7)).suggestedRank, 4);
  assert.equal(survey(counts, upTo(7), { loss: 'kl' }).suggestedRank, 4);
  const ratings = toSparse(withGaps(counts, 0.4, 1), (value) => !Number.isNaN(value));
  assert.equal(survey({ ...ratings, absent: 'missing' }, upTo(7)).suggestedRank, 4);
});

test('it says so when the answer lies outside the ranks tried', () => {
  assert.match(survey(planted(8, 'Poisson'), upTo(4)).reason, /no clear answer.*still falls/);
  assert.match(survey(planted(2, 'Poisson'), upTo(6, 4)).reason, /no clear answer.*lower/);
});

test('wild held-out errors do not make a bad rank look good enough', () => {
  const errors = [
    [0.9, 0.9, 0.9],
    [0.8, 30, 7],
    [0.5, 0.5, 9],
    [0.51, 0.5, 0.52],
  ];
  const scores = errors.map((own, at) => ({
    rank: at + 1,
    relativeError: 0,
    heldOutError: own[1],
    heldOutStandardError: 0,
    stability: 1,
    cophenetic: 1,
  }));
  assert.equal(suggestRank(scores, errors).suggestedRank, 3);
});

test('ranks that the matrix cannot have are left out, with a note', () => {
  const { scores, notes } = survey(randomMatrix(40, 4, 1), upTo(12));
  assert.deepEqual(
    scores.map(({ rank }) => rank),
    upTo(4),
  );
  assert.match(notes.join(), /above 4/);
});

test('a survey can be stopped, and refuses a solver that cannot hide cells', () => {
  const matrix = planted(2, 'no');
  assert.throws(
    () => surveyRanks(engine, matrix, resolveSurvey({}, 12), { ranks: [1, 2], restarts: 5 }, { cancelled: () => true }),
    Cancelled,
  );
  assert.throws(() => survey(matrix, [1, 2], { solver: 'multiplicative' }), /--solver additive/);
});

test('holding out hides a tenth of the observed cells and changes no other', () => {
  const dense = withGaps(randomMatrix(100, 80, 1, 0.7), 0.2, 2);
  for (const matrix of [dense, toSparse(dense)]) {
    const { training, cells, values } = holdOut(matrix, 3);
    assertClose(cells.length, 640, 0.15);
    forEachStored(dense, (value, row, column, cell) => {
      const place = cells.indexOf(cell);
      assert.equal(cellAt(training, row, column), place < 0 ? value : NaN);
      if (place >= 0) assert.equal(values[place], value);
    });
  }
});
