// Public data sets whose answer is known, and scikit-learn on the same input.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { munkres } from 'munkres';
import { FIT_DEFAULTS } from '../../src/contract/options/fit';
import { assignClusters } from '../../src/core/clusters';
import type { DenseMatrix } from '../../src/core/matrix';
import { summarize } from '../../src/core/summary';
import { readMatrix } from '../../src/io/read';
import { npyChunks } from '../../src/io/write-npy';
import { prepare } from '../../src/preprocess/prepare';
import { toRows } from '../solver/paper-formulas';
import { assertBelow, assertClose, changed, fit, product, randomFactors, randomMatrix } from '../solver/support';
import { SHARED, tempFile } from '../support/folders';
import { nmfJson } from '../support/nmf';
import { python } from '../support/python';

const data = (file: string) => join(SHARED, 'data', file);
const read = (file: string) => readMatrix({ path: data(file) });
const npy = (matrix: DenseMatrix) => tempFile('matrix.npy', Buffer.concat([...npyChunks(matrix)]));
const GOLUB = 'golub/ALL_AML_data.txt';
const CATALOGUE = 'signatures/ground.truth.syn.catalog.csv';

/** Under the best pairing of clusters with classes. */
function rightlyClassed(clusters: Int32Array, classes: number[]) {
  const kinds = [...new Set(classes)];
  const agreements = kinds.map((kind) =>
    kinds.map((_, cluster) => classes.filter((c, at) => c === kind && clusters[at] === cluster).length),
  );
  return munkres(agreements.map((row) => row.map((count) => -count))).reduce(
    (sum, [kind, cluster]) => sum + agreements[kind][cluster],
    0,
  );
}

test("with defaults, the error is within 1% of scikit-learn's after 500 iterations", async () => {
  const uniform = changed(randomMatrix(500, 100, 0), (value) => 500 * value);
  for (const [matrix, rank] of [
    [(await read(GOLUB)).matrix as DenseMatrix, '3'],
    [uniform, '20'],
  ] as const) {
    const file = npy(matrix);
    const theirs = python(
      `import sys, numpy as np
from sklearn.decomposition import NMF
V = np.load(sys.argv[1]).astype(float)
model = NMF(int(sys.argv[2]), solver='cd', init='nndsvda', max_iter=500, tol=0, random_state=0).fit(V)
print(model.reconstruction_err_ / np.linalg.norm(V))`,
      file,
      rank,
    );
    assertClose(nmfJson('factorize', file, '--rank', rank).relativeError, theirs, 0.01);
  }
});

for (const terms of [
  { loss: 'kl', alphaW: 0, l1Ratio: 0 },
  { loss: 'kl', alphaW: 0.002, l1Ratio: 0.5 },
  { loss: 'frobenius', alphaW: 0.5, l1Ratio: 0.5 },
] as const) {
  test(`from the same start, ${JSON.stringify(terms)} ends at least as low as scikit-learn`, async () => {
    const matrix = (await read(GOLUB)).matrix as DenseMatrix;
    const start = randomFactors(matrix.rows, matrix.columns, 3, 1);
    const ours = fit(matrix, { rank: 3, ...terms }, { start });
    const [theirs, oursByTheirFormula] = python(
      `import json, sys, numpy as np
from sklearn.decomposition import non_negative_factorization
from sklearn.decomposition._nmf import _beta_divergence
terms = json.loads(sys.argv[1])
V, W0, H0, W1, H1 = (np.load(file).astype(float) for file in sys.argv[2:])
kl, alpha, ratio = terms['loss'] == 'kl', terms['alphaW'], terms['l1Ratio']
W, H, _ = non_negative_factorization(V, W0, H0, 3, init='custom', solver='mu' if kl else 'cd', beta_loss=1 if kl else 2,
                                     alpha_W=alpha, l1_ratio=ratio)
size = lambda X: alpha * (ratio * X.sum() + (1 - ratio) * (X ** 2).sum() / 2)
f = lambda W, H: _beta_divergence(V, W, H, 1 if kl else 2) + V.shape[1] * size(W) + V.shape[0] * size(H)
print(json.dumps([f(W, H), f(W1, H1)]))`,
      JSON.stringify(terms),
      ...[matrix, start.w, start.h, ours.w, ours.h].map(npy),
    );
    assertClose(ours.objective, oursByTheirFormula, 1e-5);
    assertBelow(oursByTheirFormula, theirs * (1 + 1e-6));
  });
}

test('sensor data with long gaps is completed with believable values', async () => {
  const { matrix } = await readMatrix({ path: data('air/AirQualityUCI.csv') }, { missingValue: '-200' });
  assertBelow(summarize(product(fit(matrix, { rank: 4 }))).max, 3 * summarize(matrix).max);
});

test('Golub at rank 3 under KL puts at least 36 of 38 samples in their class', async (t) => {
  const classes = Array.from({ length: 38 }, (_, sample) => +(sample >= 19) + +(sample >= 27));
  const right = rightlyClassed(
    assignClusters(fit((await read(GOLUB)).matrix, { rank: 3, loss: 'kl' }), 'columns'),
    classes,
  );
  t.diagnostic(`${right} of 38`);
  assert.ok(right >= 36);
});

for (const [tfidf, least] of [
  ['none', 0.84],
  ['columns', 0.9],
] as const) {
  test(`BBC at rank 5 with TF-IDF on ${tfidf} puts at least ${100 * least}% of documents in their topic`, async (t) => {
    const classes = [...readFileSync(data('bbc/bbc.classes'), 'utf8').matchAll(/^\d+ (\d)/gm)].map((match) =>
      Number(match[1]),
    );
    const { matrix } = prepare(await read('bbc/bbc.mtx'), { ...FIT_DEFAULTS, tfidf }).data;
    const share = rightlyClassed(assignClusters(fit(matrix, { rank: 5 }), 'columns'), classes) / matrix.columns;
    t.diagnostic(`${(100 * share).toFixed(1)}%`);
    assert.ok(share >= least);
  });
}

test('the catalogue at rank 3 under KL gives each true signature at a cosine of 0.95 or more', async (t) => {
  const columns = (rows: number[][]) => rows[0].map((_, j) => rows.map((row) => row[j]));
  const cosine = (a: number[], b: number[]) =>
    a.reduce((sum, value, at) => sum + value * b[at], 0) / Math.hypot(...a) / Math.hypot(...b);
  const found = columns(toRows(fit((await read(CATALOGUE)).matrix, { rank: 3, loss: 'kl' }).w));
  const truths = columns(toRows((await read('signatures/ground.truth.syn.sigs.csv')).matrix));
  const cosines = truths.map((truth) => found.map((signature) => cosine(truth, signature)));
  const matched = munkres(cosines.map((row) => row.map((value) => -value))).map(([j, k]) => cosines[j][k]);
  t.diagnostic(matched.join(' '));
  assert.ok(Math.min(...matched) >= 0.95);
});

for (const [file, rank] of [
  [CATALOGUE, 3],
  ['spectra/als2004_MATRIX.converted.csv', 4],
] as const) {
  test(`the suggested rank of ${file} is ${rank}`, () => {
    assert.equal(nmfJson('rank', data(file), '--ranks', '1..12').suggestedRank, rank);
  });
}
