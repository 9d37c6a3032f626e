import { Cancelled } from '../core/errors';
import type { Monitor } from '../core/monitor';
import type { ByteSource } from './byte-source';
import { ByteStream, CHUNK_BYTES } from './byte-stream';

/** Deflate cannot shrink anything further than this. */
export const DEFLATE_RATIO = 1032;

/** The bytes as stored, or a stretch of them. Each chunk is valid until the next is asked for. */
export async function* storedChunks(
  source: ByteSource,
  monitor: Monitor,
  start = 0,
  length = source.size,
): AsyncGenerator<Buffer> {
  // The next chunk is read into a second buffer while the caller works on this one.
  const buffers = [0, 1].map(() => Buffer.allocUnsafeSlow(Math.min(length, CHUNK_BYTES)));
  const readFrom = (done: number): Promise<Buffer> => {
    const reading = source.read(start + done, Math.min(CHUNK_BYTES, length - done), buffers.reverse()[0]);
    // A failure is reported when its chunk is wanted, which may be never.
    reading.catch(() => undefined);
    return reading;
  };
  for (let done = 0, next = readFrom(0); done < length;) {
    if (monitor.cancelled?.()) throw new Cancelled();
    monitor.onProgress?.(done / length);
    const chunk = await next;
    if (chunk.length === 0) return;
    done += chunk.length;
    if (done < length) next = readFrom(done);
    yield chunk;
  }
}

/** Runs `work` on the source's bytes from their start, unpacked if they are gzipped. */
export function withStream<T>(
  source: ByteSource,
  monitor: Monitor,
  work: (stream: ByteStream) => Promise<T>,
): Promise<T> {
  return new ByteStream(storedChunks(source, monitor), source.size).use(async (stored) => {
    const [first, second] = await stored.peek(2);
    if (first !== 0x1f || second !== 0x8b) return work(stored);
    const { inflate } = await import('./inflate');
    return new ByteStream(inflate(stored.rest(), 'gzip', monitor), source.size * DEFLATE_RATIO).use(work);
  });
}
