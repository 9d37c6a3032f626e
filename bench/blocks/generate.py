"""Writes the matrices of bench/blocks.ts: `generate.py images SOURCE FILE TIMES` or `generate.py cells FILE CELLS`."""
import sys

import h5py
import numpy as np

GENES, TYPES, BLOCK = 20_000, 12, 2_500


def images(source, file, times):
    """The source several times over, so that the best fit has the error of the source's own."""
    part = np.load(source)
    whole = np.lib.format.open_memmap(file, 'w+', part.dtype, (len(part) * int(times), part.shape[1]))
    for time in range(int(times)):
        whole[time * len(part):(time + 1) * len(part)] = part


def cells(file, count):
    """Counts of cells of several types, with some 1,350 genes seen in each. Blocks repeat after the eighth."""
    random = np.random.default_rng(0)
    rates = random.lognormal(0, 1.5, GENES) * np.where(random.random((TYPES, GENES)) < 0.02, 8, 1)
    rates *= 1900 / rates.sum(1, keepdims=True)
    blocks = []
    for _ in range(8):
        types = random.integers(TYPES, size=BLOCK)
        counts = random.poisson(rates[types] * random.uniform(0.7, 1.3, (BLOCK, 1)))
        rows, genes = np.nonzero(counts)
        blocks.append((types, np.bincount(rows, minlength=BLOCK), genes.astype(np.int32), counts[rows, genes].astype(np.float32)))
    blocks = [blocks[at % 8] for at in range(int(count) // BLOCK)]
    starts = np.concatenate([[0], np.cumsum(np.concatenate([block[1] for block in blocks]))])

    with h5py.File(file, 'w') as out:
        out.attrs.update({'encoding-type': 'anndata', 'encoding-version': '0.1.0'})
        X = out.create_group('X')
        X.attrs.update({'encoding-type': 'csr_matrix', 'encoding-version': '0.1.0', 'shape': (len(starts) - 1, GENES)})
        X['indptr'] = starts
        indices, data = X.create_dataset('indices', (starts[-1],), np.int32), X.create_dataset('data', (starts[-1],), np.float32)
        for at, (_, _, genes, values) in enumerate(blocks):
            stretch = slice(starts[at * BLOCK], starts[(at + 1) * BLOCK])
            indices[stretch], data[stretch] = genes, values
        for name, noun, length in (('obs', 'cell', len(starts) - 1), ('var', 'gene', GENES)):
            frame = out.create_group(name)
            frame.attrs.update({'encoding-type': 'dataframe', 'encoding-version': '0.2.0', '_index': '_index'})
            frame.attrs['column-order'] = np.array(['type'] if name == 'obs' else [], h5py.string_dtype())
            frame.create_dataset('_index', data=[f'{noun}{at}' for at in range(length)], dtype=h5py.string_dtype())
        out['obs/type'] = np.concatenate([block[0] for block in blocks])
    print(starts[-1])


{'images': images, 'cells': cells}[sys.argv[1]](*sys.argv[2:])
