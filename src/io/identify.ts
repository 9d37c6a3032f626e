import { InputError } from '../core/errors';
import type { ByteSource } from './byte-source';
import { withStream } from './chunks';
import type { Format } from './format';
import { FORMATS, presumedFormat } from './registry';

const SNIFFED_BYTES = 64;

/** A byte-order mark or blanks may come first. After a comma or a quote, it is a name in a table's header. */
const MARKUP = /^[^\w,"]{0,4}<(!doctype|html|\?xml)/i;

const SAVE_ARRAY = 'Save the matrix as CSV, NPY or Matrix Market';

/** How files begin, as Latin-1 text, that people will try and that no reader here takes. */
const REFUSED: [start: string, message: string][] = [
  ['version https://git-lfs', 'This is a Git LFS pointer, not the data itself. Fetch the data with "git lfs pull".'],
  ['\xd0\xcf\x11\xe0', 'This is an old .xls workbook or one with a password. Save it as plain .xlsx or as CSV.'],
  ['# Created by Octave', 'This is the text format of Octave. Save the matrix with save("-v7", "V.mat", "V").'],
  [
    'FEA1\0\0\0\0',
    'This is a Feather file of version 1. Save it again with a current Arrow library, which writes version 2.',
  ],
  ['%PDF-', `This is a PDF document, not a table. ${SAVE_ARRAY}.`],
  ['\x28\xb5\x2f\xfd', 'This file is packed with Zstandard. Unpack it, or pack it with gzip.'],
  ['\x80\x04\x95', 'This is a Python pickle, which is never evaluated. Save a plain array: np.save("V.npy", V).'],
  ['\x80\x05\x95', 'This is a Python pickle, which is never evaluated. Save a plain array: np.save("V.npy", V).'],
];

/** The content decides, since files get renamed. The name settles what the content leaves open. */
export async function identify(source: ByteSource): Promise<Format> {
  const start = await withStream(source, {}, async (stream) => (await stream.peek(SNIFFED_BYTES)).toString('latin1'));
  if (start === '') throw new InputError('The file is empty. Save or export the data again.');
  const presumed = presumedFormat(source.name);
  const likely = [presumed, ...FORMATS].find((format) => format.sniff(start) === 'likely');
  if (likely) return likely;

  const refusal = REFUSED.find(([signature]) => start.startsWith(signature));
  if (refusal) throw new InputError(refusal[1]);
  if (MARKUP.test(start)) {
    throw new InputError('This is a web page or XML, not a table. Download the raw file, or save the table as CSV.');
  }
  if (presumed.sniff(start) === 'impossible') {
    throw new InputError(
      `The file does not begin as its name says it should (${presumed.name}). It is damaged or misnamed: save it again.`,
    );
  }
  return presumed;
}
