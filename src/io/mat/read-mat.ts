import type { ReadOptions } from '../../contract/reading';
import { InputError } from '../../core/errors';
import type { Monitor } from '../../core/monitor';
import type { ByteSource } from '../byte-source';
import { readFromCatalog } from '../containers/catalog';
import { refuseGzipped } from '../containers/seekable';
import type { Contents } from '../contents';
import { truncated } from '../limits';
import { DELIMITED } from '../text/format';
import { HEADER_BYTES } from './elements';
import { version5Entries } from './version5';

const HDF5_VERSION = 0x200;

export async function readMat(source: ByteSource, options: ReadOptions, monitor: Monitor): Promise<Contents> {
  await refuseGzipped(source, 'MAT');
  const header = await source.read(0, HEADER_BYTES);
  const order = header.toString('latin1', HEADER_BYTES - 2);
  if ((order !== 'IM' && order !== 'MI') || !header.includes(0)) return readOther(source, header, options, monitor);
  const bigEndian = order === 'MI';
  const version = bigEndian ? header.readUInt16BE(HEADER_BYTES - 4) : header.readUInt16LE(HEADER_BYTES - 4);
  if (version === HDF5_VERSION) return (await import('./version73')).readVersion73(source, options, monitor);
  return readFromCatalog({ entries: await version5Entries({ source, bigEndian, monitor }) }, options);
}

/** MATLAB's `save -ascii`, and other programs, give the same extension to a table in plain text. */
async function readOther(
  source: ByteSource,
  header: Buffer,
  options: ReadOptions,
  monitor: Monitor,
): Promise<Contents> {
  const claimsMat = header.toString('latin1').startsWith('MATLAB');
  if (claimsMat && header.length < HEADER_BYTES) throw truncated('it ends within its MAT header');
  if (claimsMat || header.includes(0)) {
    throw new InputError(
      'The file is damaged, or a MAT file older than version 5. Save it again in MATLAB with save("V.mat", "V", "-v7").',
    );
  }
  return { format: DELIMITED.name, ...(await (await DELIMITED.load())(source, options, monitor)) };
}
