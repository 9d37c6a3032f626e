import { InputError } from '../../core/errors';
import { quote } from '../../core/wording';
import type { ByteStream } from '../byte-stream';
import type { Contents } from '../contents';
import { checkSparseSize } from '../limits';
import { sparseContents, Triplets } from '../triplets';
import type { Archive } from '../zip';
import { checkLength, forEachStretch, readValues } from './elements';
import { cellCount, readHeader, type NpyHeader } from './header';

/** The archive that scipy.sparse.save_npz writes, in any of its layouts. */
export async function readSparse(archive: Archive, headers: Map<string, NpyHeader>): Promise<Contents> {
  const parts = new Parts(archive, headers);
  const format = await parts.format();
  if (parts.length('shape') !== 2)
    throw new InputError('The sparse array does not have two dimensions. Reshape it and save it again.');
  const [rows, columns] = await parts.whole('shape');
  if (![rows, columns].every((side) => Number.isInteger(side) && side >= 0))
    throw damaged('its shape is not two counts');
  const entries = parts.length('data');
  checkSparseSize(rows, columns, entries);
  const triplets = await parts.open(
    'data',
    async (stream, header) => {
      checkLength(stream, header);
      const filled = new Triplets(rows, columns, entries);
      await forEachStretch(stream, header, (numbers, first) => filled.value.set(numbers, first));
      return filled;
    },
    false,
  );
  triplets.length = entries;

  if (format === 'coo') {
    await parts.indices('row', triplets.row, rows);
    await parts.indices('col', triplets.column, columns);
  } else if (format === 'csr') {
    await parts.pointers(triplets.row, rows);
    await parts.indices('indices', triplets.column, columns);
  } else if (format === 'csc') {
    await parts.pointers(triplets.column, columns);
    await parts.indices('indices', triplets.row, rows);
  } else if (format === 'bsr') await placeBlocks(parts, triplets);
  else if (format === 'dia') await placeDiagonals(parts, triplets);
  else
    throw new InputError(
      `The sparse layout ${quote(format)} cannot be read. Save it as scipy.sparse.save_npz("V.npz", V.tocsr())`,
    );
  return sparseContents(triplets);
}

async function placeBlocks(parts: Parts, triplets: Triplets): Promise<void> {
  const [blocks, height, width] = parts.dataShape(3);
  const [blockRow, blockColumn] = [new Int32Array(blocks), new Int32Array(blocks)];
  await parts.pointers(blockRow, triplets.rows / height);
  await parts.indices('indices', blockColumn, Math.floor(triplets.columns / width));
  for (let entry = 0; entry < triplets.length; entry++) {
    const block = Math.floor(entry / (height * width));
    triplets.row[entry] = blockRow[block] * height + (Math.floor(entry / width) % height);
    triplets.column[entry] = blockColumn[block] * width + (entry % width);
  }
}

/** Diagonals are stored at one length, padded with cells that fall outside the matrix. */
async function placeDiagonals(parts: Parts, triplets: Triplets): Promise<void> {
  const [diagonals, width] = parts.dataShape(2);
  if (parts.length('offsets') !== diagonals) throw damaged('"offsets" has the wrong length');
  const offsets = await parts.whole('offsets');
  const stored = triplets.length;
  triplets.length = 0;
  for (let entry = 0; entry < stored; entry++) {
    const column = entry % width;
    const row = column - offsets[Math.floor(entry / width)];
    if (row >= 0 && row < triplets.rows && column < triplets.columns) triplets.add(row, column, triplets.value[entry]);
  }
}

/** The archive's arrays, each checked against the others. */
class Parts {
  constructor(
    private readonly archive: Archive,
    private readonly headers: Map<string, NpyHeader>,
  ) {}

  open<T>(key: string, work: (stream: ByteStream, header: NpyHeader) => Promise<T>, silently = true): Promise<T> {
    return this.archive.read(`${key}.npy`, async (stream) => work(stream, await readHeader(stream)), { silently });
  }

  length(key: string): number {
    const header = this.headers.get(key);
    if (!header) throw damaged(`${quote(key)} is missing`);
    return cellCount(header.shape);
  }

  dataShape(dimensions: number): number[] {
    const header = this.headers.get('data');
    if (header?.shape.length !== dimensions || header.fortranOrder || header.shape.slice(1).includes(0))
      throw damaged('"data" has an unexpected shape or order');
    return header.shape;
  }

  /** Bytes from Python 2, UTF-32 from some versions of Python 3. */
  format(): Promise<string> {
    return this.open('format', async (stream) => (await stream.take(64)).toString('latin1').replaceAll('\0', ''));
  }

  whole(key: string): Promise<Float32Array | Float64Array> {
    return this.open(key, (stream, header) => readValues(stream, header));
  }

  async indices(key: string, into: Int32Array, limit: number): Promise<void> {
    if (this.length(key) !== into.length) throw damaged(`${quote(key)} has the wrong length`);
    await this.open(key, (stream, header) =>
      forEachStretch(stream, header, (numbers, first) => {
        for (let index = 0; index < numbers.length; index++) {
          if (!(numbers[index] >= 0 && numbers[index] < limit))
            throw damaged(`${quote(key)} has ${numbers[index]}, which is outside the matrix`);
        }
        into.set(numbers, first);
      }),
    );
  }

  /** Expands "indptr" into one index for each entry. */
  async pointers(into: Int32Array, side: number): Promise<void> {
    if (this.length('indptr') !== side + 1) throw damaged('"indptr" has the wrong length');
    const starts = await this.whole('indptr');
    if (starts[0] !== 0 || starts[side] !== into.length) throw damaged('"indptr" does not span the entries');
    for (let index = 0; index < side; index++) {
      if (!(starts[index] <= starts[index + 1])) throw damaged('"indptr" is out of order');
      into.fill(index, starts[index], starts[index + 1]);
    }
  }
}

function damaged(reason: string): InputError {
  return new InputError(
    `The sparse matrix is damaged: ${reason}. Save it again with scipy.sparse.save_npz("V.npz", V.tocsr())`,
  );
}
