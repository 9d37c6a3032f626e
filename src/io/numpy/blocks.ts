// An NPY array of any size, a stretch of rows at a time.
import type { ReadOptions } from '../../contract/reading';
import { InputError } from '../../core/errors';
import { denseMatrix, type Matrix } from '../../core/matrix';
import type { RowBlocks } from '../../core/row-blocks';
import type { ByteSource } from '../byte-source';
import { CHUNK_BYTES } from '../byte-stream';
import { withStream } from '../chunks';
import { describeStack } from '../containers/dense';
import { refuseGzipped } from '../containers/seekable';
import { cellCount, readValues } from '../containers/stored-array';
import type { Contents } from '../contents';
import { truncated } from '../limits';
import { elementType, forEachDecoded } from './element-types';
import { readHeader } from './header';

export async function openNpyBlocks<T>(
  source: ByteSource,
  options: ReadOptions,
  work: (blocks: RowBlocks, about: Omit<Contents, 'matrix'>) => Promise<T>,
): Promise<T> {
  await refuseGzipped(source, 'NPY');
  const { descr, shape, fortranOrder, bytes: start } = await withStream(source, {}, readHeader);
  const type = elementType(descr);
  if (fortranOrder || shape.length < 2 || ![0, -shape.length].includes(options.sampleAxis ?? 0)) {
    throw new InputError(
      'The array is not stored row by row. Save it with the rows first: np.save("V.npy", np.ascontiguousarray(V))',
    );
  }
  const [rows, columns] = [shape[0], cellCount(shape.slice(1))];
  if (start + rows * columns * type.bytes > source.size) throw truncated('it ends before the last row of its array');

  const spare = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  async function read(first: number, end: number): Promise<Matrix> {
    const length = (end - first) * columns;
    let offset = start + first * columns * type.bytes;
    const take = (bytes: number): Promise<Buffer> => source.read((offset += bytes) - bytes, bytes, spare);
    const values = await readValues({ length, forEachStretch: (visit) => forEachDecoded(type, length, take, visit) });
    return denseMatrix(end - first, columns, values);
  }
  const about = { labels: { rows: null, columns: null }, ...describeStack(shape, 0, options) };
  return work({ rows, columns, stored: rows * columns, read }, about);
}
