// A MAT file of version 7.3 is HDF5, with each array's axes in reverse order.
import type { ReadOptions } from '../../contract/reading';
import type { Monitor } from '../../core/monitor';
import type { ByteSource } from '../byte-source';
import { readFromCatalog, type Entry } from '../containers/catalog';
import type { Contents } from '../contents';
import { TYPE_CLASS } from '../hdf5/cells';
import { denseEntry, entryOf, sparseEntry } from '../hdf5/matrices';
import type { Dataset, Group, Node } from '../hdf5/nodes';
import { withRoot } from '../hdf5/read-hdf5';
import { childrenOf, findEntries, type Interpreter } from '../hdf5/walk';
import { OBJECT_REFUSAL } from './refusals';

const NUMERIC_CLASS = /^(double|single|logical|u?int\d+)$/;
/** The library searches the whole file to name what a reference points to, so longer arrays of them are not listed. */
const MOST_REFERENCES = 256;

export function readVersion73(source: ByteSource, options: ReadOptions, monitor: Monitor): Promise<Contents> {
  return withRoot(source, monitor, (root) =>
    readFromCatalog({ entries: findEntries(root, (key, node) => interpret(root, key, node)) }, options),
  );
}

function interpret(root: Group, key: string, node: Node): ReturnType<Interpreter> {
  // "#refs#" and "#subsystem#" are MATLAB's own stores.
  if (key.startsWith('#')) return undefined;
  if (node.kind === 'link') return entryOf(key, node);
  if (node.attribute('MATLAB_object_decode')) return { key, refusal: OBJECT_REFUSAL };
  if (node.kind === 'group') return node.attribute('MATLAB_sparse') ? sparseOf(key, node) : fieldsOf(root, node);
  if (node.attribute('MATLAB_empty')) return undefined;
  if (node.type.type === TYPE_CLASS.reference) return elementsOf(root, node);
  const isNumeric = NUMERIC_CLASS.test(node.textAttribute('MATLAB_class') ?? 'double');
  return isNumeric ? denseEntry(key, node, node.shape.toReversed(), true) : undefined;
}

function sparseOf(key: string, group: Group): Entry {
  if (!group.names.has('data')) return { key, refusal: 'holds nothing but zeros. Choose another matrix.' };
  const [rows] = group.numberAttribute('MATLAB_sparse') ?? [];
  const columns = (group.dataset('jc')?.type.total_size ?? 0) - 1;
  return sparseEntry(key, group, 'columns', [rows, columns], ['jc', 'ir', 'data']);
}

/** In an array of structs, each field is a dataset of references that has no class of its own. */
function* fieldsOf(root: Group, group: Group): Iterable<[string, Node | undefined]> {
  for (const [field, node] of childrenOf(group)) {
    if (node?.kind === 'dataset' && node.type.type === TYPE_CLASS.reference && !node.attribute('MATLAB_class')) {
      for (const [element, target] of elementsOf(root, node)) yield [`${element}/${field}`, target];
    } else yield [field, node];
  }
}

function elementsOf(root: Group, cells: Dataset): [string, Node | undefined][] {
  const { module, id } = cells.file;
  const { size, total_size: length } = cells.type;
  if (length > MOST_REFERENCES) return [];
  const origin = cells.shape.map(() => 0);
  const references = cells.withBox(origin, cells.shape, (address) =>
    module.HEAPU8.slice(address, address + size * length),
  );
  return Array.from({ length }, (_, element) => {
    const path = module.get_referenced_name(id, references.slice(element * size, (element + 1) * size), true);
    return [String(element + 1), root.get(path)];
  });
}
