// Lists the arrays of a MAT file of versions 5 to 7. Of a plain array, only the first bytes are unpacked for that.
import { InputError } from '../../core/errors';
import type { Monitor } from '../../core/monitor';
import { digits } from '../../core/wording';
import type { ByteSource } from '../byte-source';
import { ByteStream } from '../byte-stream';
import { DEFLATE_RATIO, storedChunks } from '../chunks';
import { DEEPEST_NESTING, joinKey, nestedTooDeeply, type Entry } from '../containers/catalog';
import { Cursor } from '../containers/cursor';
import { cellCount, damaged } from '../containers/stored-array';
import { inflate } from '../inflate';
import { truncated } from '../limits';
import { readFull, readSparse } from './arrays';
import { ARRAY_CLASS, ELEMENT, HEADER_BYTES, readCounts, readNames, readTag } from './elements';
import { COMPLEX_REFUSAL, OBJECT_REFUSAL } from './refusals';

const TAG_BYTES = 8;
const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;
const MOST_ARRAYS = 200_000;

interface MatFile {
  source: ByteSource;
  bigEndian: boolean;
  monitor: Monitor;
}

/** Runs `work` from the start of one variable, unpacked. */
type Opener = <T>(work: (cursor: Cursor) => Promise<T>) => Promise<T>;

interface Listing {
  entries: Entry[];
  arrays: number;
}

export async function version5Entries(file: MatFile): Promise<Entry[]> {
  const { source, bigEndian } = file;
  const listing: Listing = { entries: [], arrays: 0 };
  for (let offset = HEADER_BYTES; offset < source.size;) {
    const tag = await source.read(offset, TAG_BYTES);
    if (tag.every((byte) => byte === 0)) break;
    if (tag.length < TAG_BYTES) throw truncated('it ends at the start of a variable');
    const [type, bytes] = [0, 4].map((at) => (bigEndian ? tag.readUInt32BE(at) : tag.readUInt32LE(at)));
    if (type !== ELEMENT.matrix && type !== ELEMENT.compressed)
      throw damaged('MAT file', 'a variable has an unknown type');
    if (offset + TAG_BYTES + bytes > source.size) throw truncated('it ends in the middle of a variable');
    const open = openerOf(file, offset, bytes, type === ELEMENT.compressed);
    await open((cursor) => listArray(cursor, open, listing, undefined, 0));
    offset += TAG_BYTES + bytes;
  }
  return listing.entries;
}

function openerOf({ source, bigEndian, monitor }: MatFile, offset: number, bytes: number, isPacked: boolean): Opener {
  return (work) => {
    const stream = isPacked
      ? new ByteStream(
          inflate(storedChunks(source, monitor, offset + TAG_BYTES, bytes), 'zlib', monitor),
          bytes * DEFLATE_RATIO,
        )
      : new ByteStream(storedChunks(source, monitor, offset, TAG_BYTES + bytes), TAG_BYTES + bytes);
    return stream.use(() => work(Object.assign(new Cursor(stream), { bigEndian })));
  };
}

/** Lists the array at the cursor, and those within it. Only variables carry their names. Returns where it ends. */
async function listArray(
  cursor: Cursor,
  open: Opener,
  listing: Listing,
  path: string | undefined,
  depth: number,
): Promise<number> {
  if (depth > DEEPEST_NESTING) throw nestedTooDeeply(DEEPEST_NESTING);
  if (++listing.arrays > MOST_ARRAYS) {
    throw new InputError(`The file holds over ${digits(MOST_ARRAYS)} arrays. Save the matrix in a file of its own.`);
  }
  const { type, bytes, end } = await readTag(cursor);
  if (type !== ELEMENT.matrix) throw damaged('MAT file', 'an array is not where it should be');
  if (bytes === 0) return end;
  const [flags] = await readCounts(cursor);
  const kind = flags & 0xff;
  const shape = kind === ARRAY_CLASS.opaque ? [1, 1] : await readCounts(cursor);
  if (shape.length < 2 || shape.length > 64) throw damaged('MAT file', 'an array has no proper shape');
  const [name = ''] = await readNames(cursor);
  const key = path ?? name;
  // The variable without a name is MATLAB's own store of objects.
  if (key === '') return end;

  if (kind === ARRAY_CLASS.opaque) listing.entries.push({ key, refusal: OBJECT_REFUSAL });
  else if (kind >= ARRAY_CLASS.sparse && kind <= ARRAY_CLASS.uint64) {
    listing.entries.push(entryOf(key, flags, shape, open, cursor.position));
  } else if (kind >= ARRAY_CLASS.cell && kind <= ARRAY_CLASS.object) {
    for (const member of await membersOf(cursor, kind, cellCount(shape))) {
      await cursor.skipTo(await listArray(cursor, open, listing, joinKey(key, member), depth + 1));
    }
  }
  return end;
}

/** The keys of the arrays that follow, in their order. Elements are counted from 1, as in MATLAB. */
async function membersOf(cursor: Cursor, kind: number, elements: number): Promise<Iterable<string>> {
  if (kind === ARRAY_CLASS.object) await readNames(cursor);
  const fields = kind === ARRAY_CLASS.cell ? undefined : await readNames(cursor, (await readCounts(cursor))[0] ?? 0);
  return (function* () {
    for (let element = 1; element <= elements && fields?.length !== 0; element++) {
      if (!fields) yield String(element);
      else for (const field of fields) yield elements === 1 ? field : `${element}/${field}`;
    }
  })();
}

function entryOf(key: string, flags: number, shape: number[], open: Opener, position: number): Entry {
  if (flags & COMPLEX_FLAG) return { key, refusal: COMPLEX_REFUSAL };
  const sparse = (flags & 0xff) === ARRAY_CLASS.sparse;
  return {
    key,
    shape,
    sparse,
    read: (options) =>
      open(async (cursor) => {
        await cursor.skipTo(position);
        const contents = await (sparse
          ? readSparse(cursor, shape, (flags & LOGICAL_FLAG) !== 0)
          : readFull(cursor, shape, options));
        await cursor.drain();
        return contents;
      }),
  };
}
