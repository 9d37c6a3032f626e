// R's own matrices and arrays, and the general ones of the Matrix package.
import type { ReadOptions } from '../../contract/reading';
import { labelsOf, withAxes } from '../containers/axes';
import type { Entry } from '../containers/catalog';
import { compressedContents } from '../containers/compressed';
import { readDense } from '../containers/dense';
import { cellCount, damaged, readIndices, readValues, type StoredArray } from '../containers/stored-array';
import type { Contents } from '../contents';
import { checkSparseSize } from '../limits';
import { sparseContents, Triplets } from '../triplets';
import { attributeOf, classesOf, isNumbers, itemsOf, shortNumbersOf, stringsOf, type RObject } from './objects';
import type { Vectors } from './vectors';

/** The letters give the values (double, integer, logical, none), the structure and the storage. */
const MATRIX_CLASS = /^[dilnz][a-z][a-zCRT]Matrix$/;
const GENERAL_CLASS = /^[diln]g([eCRT])Matrix$/;

export function matrixEntry(key: string, object: RObject, vectors: Vectors): Entry | undefined {
  const className = classesOf(object)[0] ?? '';
  const isPackaged = object.kind === 'S4' && MATRIX_CLASS.test(className);
  const shape = shortNumbersOf(attributeOf(object, isPackaged ? 'Dim' : 'dim'));
  if (!shape || shape.length < 2) return undefined;
  if (!shape.every((side) => Number.isInteger(side) && side >= 0)) throw damaged('R file', 'a shape is not counts');
  if (object.kind === 'complex' || (isPackaged && className.startsWith('z'))) {
    return { key, refusal: 'holds complex numbers. Save their magnitudes: Mod(V).' };
  }
  if (object.kind === 'strings')
    return { key, refusal: 'holds text, not numbers. Convert it: storage.mode(V) <- "double".' };
  if (!isPackaged && !isNumbers(object)) return undefined;
  const storage = isPackaged ? GENERAL_CLASS.exec(className)?.[1] : 'e';
  if (!storage)
    return {
      key,
      refusal: `is a ${className}, which stores only a part of its cells. Convert it: as(V, "generalMatrix").`,
    };

  const names = itemsOf(attributeOf(object, isPackaged ? 'Dimnames' : 'dimnames')).map((each) => {
    const values = stringsOf(each);
    return values ? labelsOf({ name: '', kind: 'text', values }) : null;
  });
  async function read(options: ReadOptions): Promise<Contents> {
    const contents = await (storage === 'e'
      ? readFull(isPackaged ? attributeOf(object, 'x') : object, shape ?? [], options, vectors)
      : readSparse(object, storage ?? '', shape ?? [], vectors));
    const rowAxis = Number(contents.guesses.find(({ option }) => option === 'sampleAxis')?.value ?? 0);
    return withAxes(contents, {
      rows: { labels: names[rowAxis] },
      columns: { labels: shape?.length === 2 ? names[1 - rowAxis] : null },
    });
  }
  return { key, shape, sparse: storage !== 'e', read };
}

function readFull(
  vector: RObject | undefined,
  shape: number[],
  options: ReadOptions,
  vectors: Vectors,
): Promise<Contents> {
  if (!isNumbers(vector) || vector.length !== cellCount(shape))
    throw damaged('R file', 'the values of a matrix do not fill its shape');
  return readDense({ shape, fortranOrder: true }, options, () => vectors.arrayOf(vector));
}

async function readSparse(
  object: RObject,
  storage: string,
  [rows, columns]: number[],
  vectors: Vectors,
): Promise<Contents> {
  function slot(name: string): StoredArray {
    const vector = attributeOf(object, name);
    if (!isNumbers(vector)) throw damaged('sparse matrix', `it lacks its slot ${name}`);
    checkSparseSize(rows, columns, vector.length);
    return vectors.arrayOf(vector);
  }
  const [first, second] = storage === 'C' ? ['i', 'p'] : storage === 'R' ? ['j', 'p'] : ['i', 'j'];
  const indices = await readIndices(slot(first));
  const others = await readIndices(slot(second));
  // A pattern matrix says only where its ones are.
  const values = attributeOf(object, 'x') ? await readValues(slot('x')) : new Float32Array(indices.length).fill(1);
  if (storage !== 'T') {
    return compressedContents({
      rows,
      columns,
      by: storage === 'C' ? 'columns' : 'rows',
      starts: others,
      indices,
      values,
    });
  }
  const triplets = new Triplets(rows, columns, indices.length);
  indices.forEach((row, entry) => {
    const isInside = row >= 0 && row < rows && others[entry] >= 0 && others[entry] < columns && entry < values.length;
    if (!isInside) throw damaged('sparse matrix', 'an entry lies outside it');
    triplets.add(row, others[entry], values[entry]);
  });
  return sparseContents(triplets);
}
