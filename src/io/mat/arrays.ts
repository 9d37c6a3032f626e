// Reads the numbers of an array in a MAT file of versions 5 to 7. The cursor is just past the array's name.
import type { ReadOptions } from '../../contract/reading';
import { compressedContents } from '../containers/compressed';
import type { Cursor } from '../containers/cursor';
import { readDense } from '../containers/dense';
import { cellCount, damaged, readIndices, readValues } from '../containers/stored-array';
import type { Contents } from '../contents';
import { checkSparseSize } from '../limits';
import { ELEMENT, numbersOf, readTag } from './elements';

export function readFull(cursor: Cursor, shape: number[], options: ReadOptions): Promise<Contents> {
  return readDense({ shape, fortranOrder: true }, options, async () => {
    const numbers = numbersOf(cursor, await readTag(cursor));
    if (numbers.length !== cellCount(shape)) throw damaged('MAT file', 'the values of an array do not fill its shape');
    return numbers;
  });
}

export async function readSparse(cursor: Cursor, [rows, columns]: number[], isLogical: boolean): Promise<Contents> {
  async function nextIndices(): Promise<Int32Array> {
    const tag = await readTag(cursor);
    const numbers = numbersOf(cursor, tag);
    checkSparseSize(rows, columns, numbers.length);
    const read = await readIndices(numbers);
    await cursor.skipTo(tag.end);
    return read;
  }
  const indices = await nextIndices();
  const starts = await nextIndices();
  const tag = await readTag(cursor);
  // MATLAB writes a byte for each logical value, under a tag that says they are doubles.
  const isMistagged = isLogical && tag.type === ELEMENT.double && tag.bytes < 8 * starts[columns];
  const numbers = numbersOf(cursor, isMistagged ? { ...tag, type: ELEMENT.uint8 } : tag);
  checkSparseSize(rows, columns, numbers.length);
  return compressedContents({ rows, columns, by: 'columns', starts, indices, values: await readValues(numbers) });
}
