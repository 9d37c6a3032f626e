import zlib from 'node:zlib';
import { fromBufferPromise, openPromise, type Entry, type ZipFile } from 'yauzl';
import { InputError } from '../core/errors';
import { quote } from '../core/wording';
import { ByteStream } from './byte-stream';
import { inflate } from './inflate';
import { DEFLATE_RATIO, storedChunks, type Input } from './input';

const STORED = 0;
const DEFLATED = 8;

/** yauzl reads the directory. Members then stream as any file does, with progress and cancellation. */
export class Archive {
  private constructor(
    private readonly input: Input,
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async use<T>(input: Input, work: (archive: Archive) => Promise<T>): Promise<T> {
    const { content } = input;
    const opening =
      typeof content === 'string' ? openPromise(content, { autoClose: false }) : fromBufferPromise(content);
    const zip = await opening.catch(refuse);
    try {
      return await work(new Archive(input, zip, await entriesOf(zip).catch(refuse)));
    } finally {
      zip.close();
    }
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  /** Progress follows one member, the large one; the others pass `silently`. */
  async read<T>(name: string, work: (stream: ByteStream) => Promise<T>, { silently = false } = {}): Promise<T> {
    const entry = this.entries.get(name);
    if (!entry) throw damaged(`${quote(name)} is missing`);
    const { compressionMethod, compressedSize, uncompressedSize } = entry;
    if (entry.isEncrypted() || (compressionMethod !== STORED && compressionMethod !== DEFLATED)) {
      throw new InputError(
        `${quote(name)} in the archive is encrypted or packed in an unusual way. Save the file again without that.`,
      );
    }
    if (uncompressedSize > compressedSize * DEFLATE_RATIO)
      throw damaged(`${quote(name)} claims a size that it cannot have`);
    const { fileDataStart } = await this.zip.readLocalFileHeaderPromise(entry, { minimal: true }).catch(refuse);
    const hooks = silently ? { cancelled: this.input.hooks.cancelled } : this.input.hooks;
    const stored = storedChunks({ ...this.input, hooks }, fileDataStart, compressedSize);
    const chunks = compressionMethod === STORED ? stored : inflate(stored, 'zip', hooks);
    return new ByteStream(verified(chunks, entry), uncompressedSize).use(work);
  }
}

async function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
  return entries;
}

async function* verified(chunks: AsyncIterable<Buffer>, entry: Entry): AsyncGenerator<Buffer> {
  // Node has had crc32 since 20.15.
  const hasCrc = typeof zlib.crc32 === 'function';
  let checksum = 0;
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > entry.uncompressedSize) break;
    if (hasCrc) checksum = zlib.crc32(chunk, checksum);
    yield chunk;
  }
  if (length !== entry.uncompressedSize || (hasCrc && checksum !== entry.crc32)) {
    throw damaged(`${quote(entry.fileName)} does not match its size or checksum`);
  }
}

function damaged(reason: string): InputError {
  return new InputError(`The archive is damaged or truncated: ${reason}. Save, copy or download it again.`);
}

function refuse(error: Error): never {
  throw damaged(error.message.split('. ')[0]);
}
