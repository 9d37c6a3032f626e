// An AnnData matrix of any size, a stretch of cells at a time.
import type { ReadOptions } from '../../contract/reading';
import { InputError } from '../../core/errors';
import { denseMatrix, type Matrix } from '../../core/matrix';
import type { RowBlocks } from '../../core/row-blocks';
import { quote } from '../../core/wording';
import type { ByteSource } from '../byte-source';
import { readFromCatalog, type Entry } from '../containers/catalog';
import { compressedContents } from '../containers/compressed';
import { damaged, readIndices, readValues } from '../containers/stored-array';
import { emptyLog, observationsOf, type Contents } from '../contents';
import { checkSparseSize } from '../limits';
import { annDataCatalog, isAnnData, withFrames } from './anndata';
import { sparseAxisOf } from './matrices';
import type { Group } from './nodes';
import { withRoot } from './read-hdf5';
import { explain } from './runtime';
import { sliceOf } from './slices';

export async function openAnnDataBlocks<T>(
  source: ByteSource,
  options: ReadOptions,
  work: (blocks: RowBlocks, about: Omit<Contents, 'matrix'>) => Promise<T>,
): Promise<T> {
  let working: Promise<T> | undefined;
  return withRoot(source, {}, async (root) => {
    if (!isAnnData(root))
      throw new InputError('Of HDF5 files, only AnnData can be read by rows. Save the matrix as .h5ad.');
    const catalog = await annDataCatalog(root);
    const entries = catalog.entries.map((entry) => withoutValues(root, entry));
    const { matrix, ...about } = await readFromCatalog({ entries, evident: catalog.evident }, options);
    const blocks = await blocksOf(root, String(about.guesses[0].value), matrix);
    const read = (first: number, end: number): Promise<Matrix> =>
      blocks.read(first, end).catch((error: unknown) => Promise.reject(explain(error)));
    return (working = work({ ...blocks, read }, about));
    // A failure of the work itself is passed on as it is, not as damage to the file.
  }).catch(async (error: unknown) => Promise.reject((await working?.then(() => error)) ?? error));
}

function withoutValues(root: Group, entry: Entry): Entry {
  if ('refusal' in entry) return entry;
  const outline = denseMatrix(entry.shape[0], entry.shape[1], new Float32Array());
  return { ...entry, read: async () => withFrames(root, entry.key, { ...observationsOf(outline), ...emptyLog() }) };
}

async function blocksOf(root: Group, key: string, { rows, columns }: Matrix): Promise<RowBlocks> {
  const node = root.get(key);
  if (node?.kind === 'dataset' && node.shape.length === 2) {
    const read: RowBlocks['read'] = async (first, end) =>
      denseMatrix(end - first, columns, await readValues(sliceOf(node, first, end)));
    return { rows, columns, stored: rows * columns, read };
  }
  const [pointers, indices, values] = ['indptr', 'indices', 'data'].map((name) => root.dataset(`${key}/${name}`));
  if (node?.kind !== 'group' || sparseAxisOf(node) !== 'rows' || !pointers || !indices || !values) {
    throw new InputError(`${quote(key)} is not stored by rows. Convert it with .tocsr(), and save the file again.`);
  }
  checkSparseSize(rows, columns, 0);
  if (pointers.type.total_size !== rows + 1) throw damaged('sparse matrix', 'its pointers do not fit its rows');
  const starts = await readValues(sliceOf(pointers));
  const stored = Math.min(indices.shape[0], values.shape[0]);
  if (!starts.every((start, row) => start >= (starts[row - 1] ?? 0) && start <= stored)) {
    throw damaged('sparse matrix', 'its pointers do not run through its entries in order');
  }
  const read = async (first: number, end: number): Promise<Matrix> => {
    const [from, to] = [starts[first], starts[end]];
    checkSparseSize(end - first, columns, to - from);
    return compressedContents({
      rows: end - first,
      columns,
      by: 'rows',
      starts: Int32Array.from(starts.subarray(first, end + 1), (start) => start - from),
      indices: await readIndices(sliceOf(indices, from, to)),
      values: await readValues(sliceOf(values, from, to)),
    }).matrix;
  };
  return { rows, columns, stored: starts[rows], read };
}
