import type { ByteStream } from '../byte-stream';
import { Cursor } from '../containers/cursor';
import type { Numbers, StoredArray, StretchVisitor } from '../containers/stored-array';
import { elementType, forEachDecoded } from '../numpy/element-types';
import { classesOf, NA_INTEGER, type RNumbers, type RObject } from './objects';

const SEQUENCE_STRETCH = 1 << 16;
/** The package bit64 keeps 64-bit integers in the bits of doubles. */
const NA_INTEGER64 = -(2 ** 63);

/** Gives the numbers of vectors. For those that were not held, it goes through the file again. */
export class Vectors {
  private cursor?: Cursor;

  constructor(private readonly reopen: () => ByteStream) {}

  /** NA becomes NaN. */
  arrayOf(vector: RObject & RNumbers): StoredArray {
    const { kind, length, store } = vector;
    if ('from' in store) return { length, forEachStretch: async (visit) => visitSequence(store, length, visit) };
    const code = kind !== 'double' ? 'i4' : classesOf(vector).includes('integer64') ? 'i8' : 'f8';
    const missing = { i4: NA_INTEGER, i8: NA_INTEGER64, f8: undefined }[code];
    const type = elementType((store.bigEndian ? '>' : '<') + code);
    return {
      length,
      forEachStretch: async (visit) => {
        const take = store.bytes ? takerOf(store.bytes) : await this.takerAt(store.offset);
        await forEachDecoded(type, length, take, (numbers, first) => visit(withGaps(numbers, missing), first));
      },
    };
  }

  async close(): Promise<void> {
    await this.cursor?.stream.use(async () => undefined);
    this.cursor = undefined;
  }

  private async takerAt(offset: number): Promise<(length: number) => Promise<Buffer>> {
    if (this.cursor && this.cursor.position > offset) await this.close();
    const cursor = (this.cursor ??= new Cursor(this.reopen()));
    await cursor.skipTo(offset);
    return (length) => cursor.take(length);
  }
}

function takerOf(bytes: Buffer): (length: number) => Buffer {
  let offset = 0;
  return (length) => bytes.subarray(offset, (offset += length));
}

function withGaps(numbers: Numbers, missing: number | undefined): Numbers {
  if (missing === undefined || !numbers.includes(missing)) return numbers;
  return new Float64Array(numbers).map((value) => (value === missing ? NaN : value));
}

function visitSequence({ from, step }: { from: number; step: number }, length: number, visit: StretchVisitor): void {
  for (let first = 0; first < length; first += SEQUENCE_STRETCH) {
    const stretch = new Float64Array(Math.min(SEQUENCE_STRETCH, length - first));
    visit(
      stretch.map((_, index) => from + (first + index) * step),
      first,
    );
  }
}
