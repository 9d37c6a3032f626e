// What we write, opened by AnnData and SciPy.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { SHARED, tempFolder } from '../support/folders';
import { nmfJson } from '../support/nmf';
import { python } from '../support/python';
import { fixture } from './fixtures';

const shared = (name: string) => join(SHARED, 'data', 'containers', name);

const FACTORS = `
import json, sys, numpy as np, pandas as pd
W, H = (pd.read_csv(f"{sys.argv[1]}/{name}.csv", index_col=0, float_precision="round_trip") for name in "WH")
`;

function exportTo(format: string, input: string, ...args: string[]): string {
  const out = join(tempFolder(), 'out');
  nmfJson('factorize', input, '--rank', '3', '--max-iter', '10', '--format', format, '--out', out, ...args);
  return out;
}

test('AnnData opens the copy of an h5ad, with the factors in line and all else as it was', () => {
  const input = shared('pbmc68k_reduced.h5ad');
  const script = `${FACTORS}
import anndata
copy, original = anndata.read_h5ad(sys.argv[1] + "/nmf.h5ad"), anndata.read_h5ad(sys.argv[2])
print(json.dumps([
    np.array_equal(copy.obsm["X_nmf"], W.loc[copy.obs_names]),
    np.array_equal(copy.varm["nmf"], H.T.reindex(copy.var_names, fill_value=0)),
    np.array_equal(copy.X, original.X) and copy.obs.equals(original.obs),
    H.shape[1], int(copy.uns["nmf"]["params"]["rank"])]))`;
  const out = exportTo('h5ad', input, '--samples', 'rows', '--variable-features', '200');
  assert.deepEqual(python(script, out, input), [true, true, true, 200, 3]);
});

test('AnnData opens a new h5ad, which has the cells as its rows', () => {
  const script = `${FACTORS}
import anndata
new = anndata.read_h5ad(sys.argv[1] + "/nmf.h5ad")
print(json.dumps([np.array_equal(new.obsm["X_nmf"], H.T), np.array_equal(new.varm["nmf"], W),
    list(new.obs_names) == list(H.columns), new.obs["groups"].iloc[0], new.obsm["tsne"].shape]))`;
  const out = exportTo('h5ad', shared('pbmc_small_seurat.rda'), '--samples', 'columns');
  assert.deepEqual(python(script, out), [true, true, true, 'g2', [80, 2]]);
});

test('SciPy opens a MAT file, with equal factors and labels', () => {
  const script = `${FACTORS}
import scipy.io
mat = scipy.io.loadmat(sys.argv[1] + "/nmf.mat", squeeze_me=True)
print(json.dumps([np.array_equal(mat["W"], W), np.array_equal(mat["H"], H), list(mat["rowLabels"])]))`;
  assert.deepEqual(python(script, exportTo('mat', fixture('gzip.rds'))), [true, true, ['c1', 'c2', 'cé']]);
});
