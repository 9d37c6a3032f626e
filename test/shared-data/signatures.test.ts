import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { SHARED, tempFolder } from '../support/folders';
import { nmfJson } from '../support/nmf';
import { python } from '../support/python';

const [CATALOGUE, TRUTH, COSMIC] = [
  'ground.truth.syn.catalog.csv',
  'ground.truth.syn.sigs.csv',
  'COSMIC_v3.4_SBS_GRCh37.txt',
].map((name) => join(SHARED, 'data', 'signatures', name));

for (const [title, onto] of [
  ['its true signatures', TRUTH],
  ['COSMIC, whose labels and order differ', COSMIC],
]) {
  test(`the catalogue projected onto ${title} fits as well as SciPy's nnls`, () => {
    const report = nmfJson('project', CATALOGUE, '--onto', onto, '--out', tempFolder());
    const best = python(
      `import sys, numpy as np, pandas as pd
from scipy.optimize import nnls
def load(path):
    if path.endswith(".txt"): return pd.read_csv(path, sep="\\t", index_col=0)
    table = pd.read_csv(path, index_col=[0, 1])
    return table.set_axis([f"{context[0]}[{change}]{context[2]}" for change, context in table.index])
V, W = map(load, sys.argv[1:])
W = W.loc[V.index].values
print(np.linalg.norm([nnls(W, column, maxiter=10000)[1] for column in V.values.T]) / np.linalg.norm(V.values))`,
      CATALOGUE,
      onto,
    );
    assert.match(report.notes.join(' '), /96 of the data's rows were matched by label/);
    assert.ok(Math.abs(report.relativeError / best - 1) < 1e-3, `${report.relativeError} against ${best}`);
  });
}
