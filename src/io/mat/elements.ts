// The data elements of a MAT file of versions 5 to 7: a tag with a type and a size, then the data, padded to 8 bytes.
import type { Cursor } from '../containers/cursor';
import { damaged, readValues, type StoredArray } from '../containers/stored-array';

export const HEADER_BYTES = 128;
export const ELEMENT = { int8: 1, uint8: 2, int32: 5, uint32: 6, double: 9, matrix: 14, compressed: 15, utf16: 17 };
export const ARRAY_CLASS = { cell: 1, struct: 2, object: 3, char: 4, sparse: 5, double: 6, uint64: 15, opaque: 17 };

/** NumPy's names for the types of elements that hold numbers. */
const NUMBER_CODES: Record<number, string | undefined> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const LONGEST_DESCRIPTION = 1 << 22;

export interface Tag {
  type: number;
  bytes: number;
  /** Where the next element starts. */
  end: number;
}

export async function readTag(cursor: Cursor): Promise<Tag> {
  const first = await cursor.int32();
  // Up to 4 bytes of data share the 8 bytes with their tag.
  if (first >>> 16 > 4) throw damaged('MAT file', 'an element has an unknown type');
  if (first >>> 16 > 0) return { type: first & 0xffff, bytes: first >>> 16, end: cursor.position + 4 };
  const bytes = (await cursor.int32()) >>> 0;
  return { type: first, bytes, end: cursor.position + Math.ceil(bytes / 8) * 8 };
}

/** The numbers of the element whose tag has just been read. MATLAB stores them in the smallest type that holds them. */
export function numbersOf(cursor: Cursor, { type, bytes }: Tag): StoredArray {
  const code = NUMBER_CODES[type];
  if (!code || bytes % Number(code[1]) !== 0) throw damaged('MAT file', 'an element that should hold numbers does not');
  return cursor.array(code, bytes / Number(code[1]));
}

/** The next element, which describes an array: its flags, its shape or the like. */
export async function readCounts(cursor: Cursor): Promise<number[]> {
  const tag = await readShortTag(cursor);
  const counts = Array.from(await readValues(numbersOf(cursor, tag)));
  await cursor.skipTo(tag.end);
  if (!counts.every((each) => Number.isInteger(each) && each >= 0)) throw damaged('MAT file', 'a size is not a count');
  return counts;
}

/** The next element, as names that are each padded with zeros to `width` bytes. */
export async function readNames(cursor: Cursor, width = Infinity): Promise<string[]> {
  const tag = await readShortTag(cursor);
  const bytes = await cursor.take(tag.bytes);
  const names: string[] = [];
  for (let start = 0; width > 0 && start < bytes.length; start += width) {
    names.push(bytes.toString('utf8', start, Math.min(bytes.length, start + width)).split('\0')[0]);
  }
  await cursor.skipTo(tag.end);
  return names;
}

async function readShortTag(cursor: Cursor): Promise<Tag> {
  const tag = await readTag(cursor);
  if (tag.bytes > LONGEST_DESCRIPTION) throw damaged('MAT file', 'the description of an array is megabytes long');
  return tag;
}
