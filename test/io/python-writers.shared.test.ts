import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { denseMatrix } from '../../src/core/matrix';
import { readMatrix } from '../../src/io/read';
import { csvChunks } from '../../src/io/write-csv';
import { tempFolder } from '../support/folders';
import { python } from '../support/python';
import { rowsOf } from './support';

const WRITE_EVERY_WAY = `
import json, os, sys
import numpy as np, pandas as pd, scipy.io, scipy.sparse as sp
os.chdir(sys.argv[1])
rng = np.random.default_rng(1)
V = rng.integers(0, 2000, (12, 6)) / 4 * (rng.random((12, 6)) < 0.7)
for layout in ["csr", "csc", "coo", "dia"]:
    sp.save_npz(layout + ".npz", sp.coo_matrix(V).asformat(layout))
sp.save_npz("bsr.npz", sp.bsr_matrix(V, blocksize=(2, 3)), compressed=False)
scipy.io.mmwrite("sparse.mtx", sp.coo_matrix(V))
scipy.io.mmwrite("dense.mtx", V)
np.savez_compressed("named.npz", V=V, names=np.array(["a", "b"]))
np.save("half.npy", np.asfortranarray(V, dtype=">f2"))
np.savetxt("header.txt", V, header="made by a script")
np.savetxt("aligned.dat", V, fmt="%10.3f")
frames = {
    "default": pd.DataFrame(V),
    "named": pd.DataFrame(V, index=pd.Index([f"gene {i}" for i in range(12)], name="gene"), columns=list("abcdef")),
    "spectra": pd.DataFrame(V, index=pd.date_range("2024-01-01", periods=12, freq="6h"), columns=400 + 2.5 * np.arange(6)),
    "levels": pd.DataFrame(V, index=pd.MultiIndex.from_product([list("pqr"), list("wxyz")], names=["group", "item"]), columns=list("abcdef")),
    "columns": pd.DataFrame(V, index=pd.Index(list("abcdefghijkl"), name="key"), columns=pd.MultiIndex.from_product([["p", "q"], ["x", "y", "z"]])),
}
for name, frame in frames.items():
    frame.to_csv(name + ".csv")
    frame.to_csv(name + "-german.csv.gz", sep=";", decimal=",", encoding="cp1252")
    frame.to_csv(name + "-quoted.tsv", sep="\\t", quoting=2, encoding="utf-16")
    frame.to_excel(name + ".xlsx", startrow=2, startcol=1)
    frame.to_csv(name + "-no-index.csv", index=False)
print(json.dumps({"cells": V.tolist(), "files": os.listdir()}))
`;

test('what NumPy, SciPy and pandas write', async (t) => {
  const folder = tempFolder();
  const { cells, files } = python(WRITE_EVERY_WAY, folder);
  for (const file of files) {
    await t.test(file, async () =>
      assert.deepEqual(rowsOf((await readMatrix({ path: join(folder, file) })).matrix), cells),
    );
  }
});

test('pandas reads our CSV with index_col=0', () => {
  const path = join(tempFolder(), 'W.csv');
  const matrix = denseMatrix(2, 2, Float64Array.of(0.1, 1e-300, 1 / 3, 4));
  writeFileSync(path, [...csvChunks({ matrix, labels: { rows: ['a, "b"', 'é\nx'], columns: ['1', 'two'] } })].join(''));
  const script = `
import json, sys, pandas
frame = pandas.read_csv(sys.argv[1], index_col=0, float_precision="round_trip")
print(json.dumps([frame.values.tolist(), list(frame.index), list(frame.columns)]))`;
  assert.deepEqual(python(script, path), [rowsOf(matrix), ['a, "b"', 'é\nx'], ['1', 'two']]);
});
