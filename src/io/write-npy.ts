import type { DenseMatrix } from '../core/matrix';
import { CHUNK_BYTES } from './byte-stream';

const PREFIX = '\x93NUMPY\x01\x00';
const ALIGNMENT = 64;

/** NPY version 1, in C order and the matrix's own precision. */
export function* npyChunks(
  { rows, columns, values }: DenseMatrix,
  shape: number[] = [rows, columns],
): Iterable<Uint8Array> {
  const fields = `{'descr': '<f${values.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': (${shape.join(', ')}), }`;
  const start = PREFIX.length + 2;
  const header = Buffer.alloc(Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT, ' ');
  header.write(PREFIX, 'latin1');
  header.writeUInt16LE(header.length - start, PREFIX.length);
  header.write(fields, start);
  header.write('\n', header.length - 1);
  yield header;
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  for (let first = 0; first < bytes.length; first += CHUNK_BYTES) yield bytes.subarray(first, first + CHUNK_BYTES);
}
