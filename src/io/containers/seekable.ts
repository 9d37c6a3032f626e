import { InputError } from '../../core/errors';
import type { ByteSource } from '../byte-source';

/** For formats that are read by position, which a gzipped file does not allow. */
export async function refuseGzipped(source: ByteSource, format: string): Promise<void> {
  const [first, second] = await source.read(0, 2);
  if (first === 0x1f && second === 0x8b) {
    throw new InputError(`This ${format} file is packed with gzip. Unpack it first, with gunzip for example.`);
  }
}
