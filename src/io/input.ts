import { open, readFile, readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { Source } from '../contract/reading';
import { Cancelled, InputError } from '../core/errors';
import type { Monitor } from '../core/monitor';
import { quote } from '../core/wording';
import { ByteStream, CHUNK_BYTES } from './byte-stream';

/** A source that can be read from its start any number of times. */
export interface Input {
  name: string;
  size: number;
  /** A file's path, or the bytes themselves. */
  content: string | Buffer;
  hooks: Monitor;
}

/** Deflate cannot shrink anything further than this. */
export const DEFLATE_RATIO = 1032;

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  ENOTDIR: 'there is no such file. Check the path',
  EACCES: 'permission is denied. Check who may read it',
  EPERM: 'permission is denied. Check who may read it',
  EBUSY: 'another program has locked it. Close it there',
};

export async function locate(source: Source, hooks: Monitor = {}): Promise<Input> {
  if (!('path' in source)) {
    const content =
      'text' in source
        ? Buffer.from(source.text)
        : Buffer.from(source.bytes.buffer, source.bytes.byteOffset, source.bytes.length);
    return { name: source.name, size: content.length, content, hooks };
  }
  const { path } = source;
  const facts = await orExplain(path, stat(path));
  if (facts.isFile()) return { name: basename(path), size: facts.size, content: path, hooks };
  if (facts.isDirectory()) return locate({ path: await matrixInFolder(path) }, hooks);
  // A pipe gives its bytes only once.
  if (facts.isFIFO()) return locate({ name: basename(path), bytes: await orExplain(path, readFile(path)) }, hooks);
  throw new InputError(`Cannot read ${path}: it is not a file. Save the data to a file first.`);
}

/** 10x Genomics data is known by its folder. */
async function matrixInFolder(folder: string): Promise<string> {
  const names = (await orExplain(folder, readdir(folder, { withFileTypes: true })))
    .filter((entry) => !entry.isDirectory() && /matrix\.mtx(\.gz)?$/i.test(entry.name))
    .map((entry) => entry.name);
  if (names.length !== 1) throw new InputError(`${quote(basename(folder))} is a folder. Choose a data file in it.`);
  return join(folder, names[0]);
}

async function orExplain<T>(path: string, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${FILE_PROBLEMS[code] ?? message}.`);
  }
}

function checkIn(hooks: Monitor, fraction: number): void {
  if (hooks.cancelled?.()) throw new Cancelled();
  hooks.onProgress?.(Math.min(1, fraction));
}

/** The bytes as stored, or a stretch of them. Each chunk is valid until the next is asked for. */
export async function* storedChunks({ content, size, hooks }: Input, start = 0, length = size): AsyncGenerator<Buffer> {
  if (typeof content !== 'string') {
    for (let done = 0; done < length; done += CHUNK_BYTES) {
      checkIn(hooks, done / length);
      yield content.subarray(start + done, start + Math.min(length, done + CHUNK_BYTES));
    }
    return;
  }
  const file = await orExplain(content, open(content));
  try {
    // The next chunk is read into a second buffer while the caller works on this one.
    const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(Math.min(length, CHUNK_BYTES)));
    const readFrom = (done: number): Promise<{ bytesRead: number; buffer: Buffer }> => {
      const reading = file.read(buffers.reverse()[0], 0, Math.min(CHUNK_BYTES, length - done), start + done);
      // A failure is reported when its chunk is wanted, which may be never.
      reading.catch(() => undefined);
      return reading;
    };
    for (let done = 0, next = readFrom(0); done < length;) {
      checkIn(hooks, done / length);
      const { bytesRead, buffer } = await orExplain(content, next);
      if (bytesRead === 0) return;
      done += bytesRead;
      if (done < length) next = readFrom(done);
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** Runs `work` on the input's bytes, unpacked if they are gzipped. */
export function withStream<T>(input: Input, work: (stream: ByteStream) => Promise<T>): Promise<T> {
  return new ByteStream(storedChunks(input), input.size).use(async (stored) => {
    const [first, second] = await stored.peek(2);
    if (first !== 0x1f || second !== 0x8b) return work(stored);
    const { inflate } = await import('./inflate');
    return new ByteStream(inflate(stored.rest(), 'gzip', input.hooks), input.size * DEFLATE_RATIO).use(work);
  });
}
