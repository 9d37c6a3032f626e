import { formatOfName, type FormatId } from '../contract/formats';
import { InputError } from '../core/errors';

export const SIGNATURE_BYTES = 64;

const SAVE_ARRAY = 'Save the matrix as CSV, NPY or Matrix Market';

/** How files begin, as Latin-1 text, that people will try and that no reader here takes. */
const REFUSED: [start: string, message: string][] = [
  ['version https://git-lfs', 'This is a Git LFS pointer, not the data itself. Fetch the data with "git lfs pull".'],
  ['\xd0\xcf\x11\xe0', 'This is an old .xls workbook or one with a password. Save it as plain .xlsx or as CSV.'],
  ['\x89HDF', `This is an HDF5 file, which cannot be read. ${SAVE_ARRAY}.`],
  ['MATLAB 5.0', `This is a MATLAB file, which cannot be read. Save the matrix with writematrix(V, "V.csv").`],
  ['MATLAB 7.3', `This is a MATLAB file, which cannot be read. Save the matrix with writematrix(V, "V.csv").`],
  ['PAR1\x15', `This is a Parquet file, which cannot be read. ${SAVE_ARRAY}.`],
  ['%PDF-', `This is a PDF document, not a table. ${SAVE_ARRAY}.`],
  ['BZh91AY', 'This file is packed with bzip2. Unpack it, or pack it with gzip.'],
  ['\xfd7zXZ', 'This file is packed with xz. Unpack it, or pack it with gzip.'],
  ['\x28\xb5\x2f\xfd', 'This file is packed with Zstandard. Unpack it, or pack it with gzip.'],
  ['\x80\x04\x95', 'This is a Python pickle, which is never evaluated. Save a plain array: np.save("V.npy", V).'],
  ['\x80\x05\x95', 'This is a Python pickle, which is never evaluated. Save a plain array: np.save("V.npy", V).'],
];

/** The content decides, since files get renamed. The name only tells apart the two formats that are zip archives. */
export function identify(name: string, firstBytes: Buffer): FormatId {
  const start = firstBytes.toString('latin1');
  const named = formatOfName(name);
  if (start === '') throw new InputError('The file is empty. Save or export the data again.');
  if (start.startsWith('\x93NUMPY')) return 'npy';
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return named?.id === 'npz' ? 'npz' : 'xlsx';
  const refusal = REFUSED.find(([signature]) => start.startsWith(signature));
  if (refusal) throw new InputError(refusal[1]);
  if (/^\W{0,8}%MatrixMarket/i.test(start) || named?.id === 'matrixMarket') return 'matrixMarket';
  if (/^\W{0,4}<(!doctype|html|\?xml)/i.test(start)) {
    throw new InputError('This is a web page or XML, not a table. Download the raw file, or save the table as CSV.');
  }
  if (named && named.id !== 'delimited') {
    throw new InputError(
      `The file does not begin as its name says it should (${named.name}). It is damaged or misnamed: save it again.`,
    );
  }
  return 'delimited';
}
