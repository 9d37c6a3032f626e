"""Remakes the HDF5, MAT, Parquet and Arrow fixtures. Needs h5py, anndata, SciPy, pandas and pyarrow. Run it in fixtures/."""
import anndata, h5py, numpy as np, pandas as pd, pyarrow as pa, pyarrow.feather, pyarrow.parquet, scipy.io, scipy.sparse as sp

V = np.array([[1, 0, 2, 0], [0, 3, 0, 4], [5, 6, 0, 7]])
CUBE = np.arange(24).reshape(2, 3, 4)
CELLS, GENES = ["c1", "c2", "cé"], ["g1", "g2", "g1", "g4"]
text = lambda values: np.array([value.encode() for value in values])


def sparse(group, matrix, **storage):
    for name in ["data", "indices", "indptr"]:
        group.create_dataset(name, data=getattr(matrix, name), **storage)
    return group


obs = pd.DataFrame({"type": pd.Categorical(["T", None, "B"]), "depth": pd.array([1, None, 3], "Int64")}, index=CELLS)
data = anndata.AnnData(sp.csr_matrix(V, dtype="f4"), obs, pd.DataFrame(index=GENES), obsm={"X_umap": V[:, :2] / 2})
data.raw = data
data = data[:, [3, 0, 1]].copy()
data.layers["by_gene"] = sp.csc_matrix(data.X)
data.X = data.X.toarray() - 1
data.write_h5ad("scaled.h5ad", compression="lzf")

with h5py.File("old.h5ad", "w") as file:
    file["obs"] = np.array(list(zip(text(CELLS), [1, -1, 0])), [("index", "S3"), ("type", "i1")])
    file["var"] = np.array([(gene,) for gene in text(GENES)], [("index", "S2")])
    file["uns/type_categories"] = text("BT")
    # Unsorted, and with the 7 in two entries.
    unsorted = sp.csr_matrix(([2, 1, 4, 3, 3, 5, 6, 4], [2, 0, 3, 1, 3, 0, 1, 3], [0, 2, 4, 8]))
    sparse(file.create_group("X"), unsorted).attrs.update(h5sparse_format="csr", h5sparse_shape=V.shape)

with h5py.File("genomes.h5", "w") as file:
    for genome, scale in [("hg19", 1), ("mm10", 2)]:
        group = sparse(file.create_group(genome), sp.csc_matrix(V * scale), chunks=(2,), compression="gzip", shuffle=True)
        group.update(shape=V.shape, barcodes=text("wxyz"), genes=text(["E1", "E2", "E3"]), gene_names=text("ABA"))

with h5py.File("cells.loom", "w", libver="latest") as file:
    file.create_dataset("matrix", data=V.astype(">f2"), chunks=(2, 3), compression="gzip", fletcher32=True)
    file.update({"row_attrs/Gene": text("ABC"), "col_attrs/CellID": text("wxyz")})
    file.update({"col_attrs/_X": [1, 2, 3, 4], "col_attrs/_Y": [4, 3, 2, 1]})

with h5py.File("plain.h5", "w", userblock_size=512) as file:
    file.update({"run/V": V, "run/samples": text(CELLS), "cube": CUBE, "complex": V * 1j})
    file["run/V"].attrs["columns"] = [400, 410, 420, 430]
    file.update({"run/cycle": file["run"], "loop": h5py.SoftLink("/loop"), "link": h5py.ExternalLink("cells.loom", "matrix")})
    file.create_dataset("outside", (2, 2), "u1", external=[("cells.loom", 0, 4)])
    file.create_dataset("huge", (10**6, 10**6), "f4", chunks=(10, 10))
    file.create_dataset("filtered", (2, 2), "f4", compression=32015, allow_unknown_filter=True)

with h5py.File("version73.mat", "w", userblock_size=512) as file:
    file.update({"s/V": V.T, "#refs#/a": CUBE.T})
    file["c"] = np.array([[file["#refs#/a"].ref]], h5py.ref_dtype)
    columns = sp.csc_matrix(V)
    file.update({"S/data": columns.data, "S/ir": columns.indices.astype("u8"), "S/jc": columns.indptr.astype("u8")})
    file["S"].attrs["MATLAB_sparse"] = 3
    for name, kind in [("s/V", "double"), ("c", "cell")]:
        file[name].attrs["MATLAB_class"] = np.bytes_(kind)
with open("version73.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")

variables = {"s": {"note": "text", "V": V.astype("u1")}, "S": sp.csc_matrix(V, dtype=float), "Z": V * 1j}
variables["c"] = np.array([CUBE.astype("f4"), "text"], object)
scipy.io.savemat("version6.mat", variables)
scipy.io.savemat("version7.mat", variables, do_compression=True)

frame = pd.DataFrame(V, pd.Index(CELLS), list("wxyz")).astype({"w": "f4", "x": "Int64", "y": "u1"})
frame.loc["c2", "x"] = None
frame["type"], frame["day"], frame["list"] = pd.Categorical(["T", "B", "T"]), pd.Timestamp("2020-02-29"), [[1], [2], []]
index = '{"index_columns": ["__index_level_0__"]}'
columns = {name: pa.array(list(frame[name].astype(object).where(frame[name].notna(), None))) for name in frame}
columns.update(w=columns["w"].cast("float32"), type=columns["type"].dictionary_encode(), __index_level_0__=pa.array(CELLS))
table = pa.table(columns, metadata={"pandas": index})
for codec in ["snappy", "gzip", "brotli", "zstd", "lz4"]:
    pa.parquet.write_table(table, f"{codec}.parquet", compression=codec, row_group_size=2)
for codec in ["uncompressed", "lz4", "zstd"]:
    pa.feather.write_feather(table, f"{codec}.feather", compression=codec, chunksize=2)
