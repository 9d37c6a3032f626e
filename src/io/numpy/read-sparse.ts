import type { Axis } from '../../core/axis';
import { InputError } from '../../core/errors';
import { quote } from '../../core/wording';
import type { ByteStream } from '../byte-stream';
import { compressedContents, roomForEntries, type Compressed } from '../containers/compressed';
import { cellCount, readIndices, readValues } from '../containers/stored-array';
import type { Contents } from '../contents';
import { checkSparseSize } from '../limits';
import { sparseContents, Triplets } from '../triplets';
import type { Archive } from '../zip';
import { elementsOf } from './elements';
import { readHeader, type NpyHeader } from './header';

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
  if (format === 'csr' || format === 'csc') {
    const by = format === 'csr' ? 'rows' : 'columns';
    return compressedContents({ rows, columns, by, ...(await parts.compressed(by, by === 'rows' ? rows : columns)) });
  }
  const triplets = await parts.open(
    'data',
    async (stream, header) => {
      const elements = elementsOf(stream, header);
      const filled = new Triplets(rows, columns, entries);
      await elements.forEachStretch((numbers, first) => filled.value.set(numbers, first));
      return filled;
    },
    false,
  );
  triplets.length = entries;

  if (format === 'coo') {
    await parts.indices('row', triplets.row, rows);
    await parts.indices('col', triplets.column, columns);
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
    return this.open(key, (stream, header) => readValues(elementsOf(stream, header)));
  }

  async indices(key: string, into: Int32Array, limit: number): Promise<void> {
    if (this.length(key) !== into.length) throw damaged(`${quote(key)} has the wrong length`);
    await this.open(key, (stream, header) =>
      elementsOf(stream, header).forEachStretch((numbers, first) => {
        for (let index = 0; index < numbers.length; index++) {
          if (!(numbers[index] >= 0 && numbers[index] < limit))
            throw damaged(`${quote(key)} has ${numbers[index]}, which is outside the matrix`);
        }
        into.set(numbers, first);
      }),
    );
  }

  /** The two large arrays are read at once, so that two threads unpack them. */
  async compressed(by: Axis, side: number): Promise<Pick<Compressed, 'starts' | 'indices' | 'values'>> {
    if (this.length('indices') !== this.length('data')) throw damaged('"indices" has the wrong length');
    const starts = await this.starts(side, this.length('data'));
    const room = roomForEntries(by, this.length('data'));
    const values = this.open(
      'data',
      (stream, header) => readValues(elementsOf(stream, header), undefined, room.values),
      false,
    );
    const indices = this.open('indices', (stream, header) => readIndices(elementsOf(stream, header), room.indices));
    // Neither may outlive the archive, even if the other fails.
    await Promise.allSettled([values, indices]);
    return { starts, values: await values, indices: await indices };
  }

  /** Expands "indptr" into one index for each entry. */
  async pointers(into: Int32Array, side: number): Promise<void> {
    const starts = await this.starts(side, into.length);
    for (let index = 0; index < side; index++) into.fill(index, starts[index], starts[index + 1]);
  }

  private async starts(side: number, entries: number): Promise<Int32Array> {
    if (this.length('indptr') !== side + 1) throw damaged('"indptr" has the wrong length');
    const starts = await this.open('indptr', (stream, header) => readIndices(elementsOf(stream, header)));
    if (starts[0] !== 0 || starts[side] !== entries) throw damaged('"indptr" does not span the entries');
    for (let index = 0; index < side; index++) {
      if (starts[index] > starts[index + 1]) throw damaged('"indptr" is out of order');
    }
    return starts;
  }
}

function damaged(reason: string): InputError {
  return new InputError(
    `The sparse matrix is damaged: ${reason}. Save it again with scipy.sparse.save_npz("V.npz", V.tocsr())`,
  );
}
