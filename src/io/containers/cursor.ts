import { CHUNK_BYTES, type ByteStream } from '../byte-stream';
import { truncated } from '../limits';
import { elementType, forEachDecoded } from '../numpy/element-types';
import type { StoredArray } from './stored-array';

/** Reads a binary stream from front to back, and knows how far it is. Running out of bytes is an error. */
export class Cursor {
  position = 0;
  bigEndian = false;

  constructor(readonly stream: ByteStream) {}

  /** Valid until the next call. The caller bounds the length. */
  async take(length: number): Promise<Buffer> {
    this.expect(length);
    const bytes = await this.stream.take(length);
    if (bytes.length < length) throw endsEarly();
    this.position += length;
    return bytes;
  }

  /** The next bytes, to keep. */
  async copy(length: number): Promise<Buffer> {
    this.expect(length);
    const bytes = Buffer.allocUnsafe(length);
    for (let filled = 0; filled < length;) {
      filled += (await this.take(Math.min(CHUNK_BYTES, length - filled))).copy(bytes, filled);
    }
    return bytes;
  }

  async int32(): Promise<number> {
    const bytes = await this.take(4);
    return this.bigEndian ? bytes.readInt32BE() : bytes.readInt32LE();
  }

  async skipTo(position: number): Promise<void> {
    this.expect(position - this.position);
    while (this.position < position) await this.take(Math.min(CHUNK_BYTES, position - this.position));
  }

  /** Reaching the end is what makes an unpacker verify its checksum. */
  async drain(): Promise<void> {
    while ((await this.stream.take(CHUNK_BYTES)).length > 0);
  }

  /** The elements that come next. `code` is NumPy's name for their type, such as `f8`. */
  array(code: string, length: number): StoredArray {
    const type = elementType((this.bigEndian ? '>' : '<') + code);
    this.expect(length * type.bytes);
    return { length, forEachStretch: (visit) => forEachDecoded(type, length, (bytes) => this.take(bytes), visit) };
  }

  /** Refuses a length that the stream cannot hold, before anything is allocated for it. */
  expect(length: number): void {
    if (this.position + length > this.stream.mostBytes) throw endsEarly();
  }
}

function endsEarly(): Error {
  return truncated('it ends in the middle of an object');
}
