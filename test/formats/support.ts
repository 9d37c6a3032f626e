import assert from 'node:assert/strict';
import { InputError } from '../../src/errors';
import { readMatrix } from '../../src/formats/read';
import type { ReadOptions } from '../../src/formats/types';
import { cellAt, type Matrix } from '../../src/matrix/matrix';

export const SEED = 20040310;

export function rowsOf(matrix: Matrix) {
  return Array.from({ length: matrix.rows }, (_, row) =>
    Array.from({ length: matrix.columns }, (_, column) => cellAt(matrix, row, column)),
  );
}

export async function read(content: string | Uint8Array, options: ReadOptions = {}, name = 'data.csv') {
  const result = await readMatrix({ name, bytes: Buffer.from(content as Uint8Array) }, options);
  return { ...result, cells: rowsOf(result.matrix), said: result.notes.join('\n') };
}

export async function refusal(reading: Promise<unknown>, pattern: RegExp) {
  const error = await reading.then(
    () => assert.fail(`was read, but should be refused with ${pattern}`),
    (reason) => reason,
  );
  assert.ok(error instanceof InputError, error);
  assert.match(error.message, pattern);
  return error;
}

export function npy(
  descr: string,
  shape: (number | string)[],
  data: ArrayBufferView,
  { fortran = false, version = 1 } = {},
) {
  const text = `{'descr': ${descr.startsWith('[') ? descr : `'${descr}'`}, 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.map((side) => `${side}, `).join('')}), }\n`;
  const length = Buffer.alloc(version === 1 ? 2 : 4);
  length.writeUInt16LE(text.length);
  const body = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  return Buffer.concat([Buffer.from('\x93NUMPY', 'latin1'), Buffer.of(version, 0), length, Buffer.from(text), body]);
}
