import { createHash } from 'node:crypto';
import type { Source } from '../contract/reading';
import { locate, storedChunks } from './input';

/** The SHA-256 of the bytes as stored, in hexadecimal. Apart from reading, so that it never delays a result. */
export async function hashSource(source: Source): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of storedChunks(await locate(source))) hash.update(chunk);
  return hash.digest('hex');
}
