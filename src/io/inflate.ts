import { pipeline } from 'node:stream/promises';
import { createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { Cancelled, InputError } from '../core/errors';
import type { Monitor } from '../core/monitor';
import { truncated } from './limits';

const OUTPUT_BYTES = 1 << 18;
const UNPACKERS = { gzip: createGunzip, zip: createInflateRaw, zlib: createInflate };

export async function* inflate(
  packed: AsyncIterable<Uint8Array>,
  wrapper: keyof typeof UNPACKERS,
  monitor: Monitor,
): AsyncGenerator<Buffer> {
  const unpacker = UNPACKERS[wrapper]({ chunkSize: OUTPUT_BYTES });
  // A failure on either side destroys the unpacker, and so surfaces in the loop below.
  const feeding = pipeline(copies(packed), unpacker).catch(() => undefined);
  try {
    for await (const chunk of unpacker) {
      if (monitor.cancelled?.()) throw new Cancelled();
      yield chunk;
    }
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'Z_BUF_ERROR') throw truncated(`its ${wrapper} data ends early`);
    if (code?.startsWith('Z_'))
      throw new InputError(`The ${wrapper} data is damaged (${message}). Copy or download it again.`);
    throw error;
  } finally {
    unpacker.destroy();
    await feeding;
  }
}

/** zlib holds on to a chunk while the next is read into the same buffer. */
async function* copies(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}
