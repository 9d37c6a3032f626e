import type { Codec, Column } from '@uwdata/flechette';
import type { ReadOptions } from '../../contract/reading';
import { InputError } from '../../core/errors';
import { throwIfCancelled, type Monitor } from '../../core/monitor';
import type { ByteSource } from '../byte-source';
import { loadLibrary } from '../containers/libraries';
import { refuseGzipped } from '../containers/seekable';
import { damaged } from '../containers/stored-array';
import { columnOfCells, decoding, tableContents, type StoredTable } from '../containers/table-columns';
import type { Contents } from '../contents';
import { checkDenseSize, truncated } from '../limits';
import type { TypedColumn } from '../table/typed-columns';

const MAGIC = 'ARROW1';
/** The library decodes from one buffer. */
const LARGEST_FILE = 2 ** 31 - 1;

export async function readArrow(source: ByteSource, options: ReadOptions, monitor: Monitor): Promise<Contents> {
  await refuseGzipped(source, 'Arrow');
  if (source.size > LARGEST_FILE)
    throw new InputError('The Arrow file is too large: it is over 2 GB. Save it as Parquet.');
  const bytes = await source.read(0, source.size);
  if (
    bytes.toString('latin1', 0, MAGIC.length) === MAGIC &&
    bytes.toString('latin1', bytes.length - MAGIC.length) !== MAGIC
  ) {
    throw truncated('it lacks the footer of an Arrow file');
  }
  // The library lays typed arrays over the bytes, which must then be aligned.
  const aligned =
    bytes.byteOffset === 0 && bytes.length === bytes.buffer.byteLength
      ? new Uint8Array(bytes.buffer)
      : new Uint8Array(bytes);
  return tableContents(await decoding('Arrow', () => readTable(aligned, monitor)), options);
}

function readTable(bytes: Uint8Array, monitor: Monitor): StoredTable {
  const { CompressionType, setCompressionCodec, tableFromIPC, decompressLz4, decompressZstd } = loadLibrary('arrow');
  setCompressionCodec(CompressionType.LZ4_FRAME, codecOf(decompressLz4));
  setCompressionCodec(
    CompressionType.ZSTD,
    codecOf((packed) => decompressZstd(packed)),
  );
  const stored = tableFromIPC(bytes, { useDate: true, useBigInt: true });
  const { fields, metadata } = stored.schema;
  checkDenseSize(stored.numRows, fields.length);
  const table: StoredTable = { rows: stored.numRows, columns: [], leftOut: [], pandas: metadata?.get('pandas') };
  fields.forEach(({ name }, position) => {
    throwIfCancelled(monitor);
    monitor.onProgress?.(position / fields.length);
    const column = columnOf(name, stored.getChildAt(position));
    if (column && column.values.length !== table.rows) throw damaged('Arrow file', 'its columns differ in length');
    if (column) table.columns.push(column);
    else table.leftOut.push(name);
  });
  return table;
}

function columnOf(name: string, column: Column<unknown>): TypedColumn | undefined {
  if ('children' in column.type) return undefined;
  checkDenseSize(column.length, 1);
  const cells = column.nullCount > 0 ? Array.from(column) : column.toArray();
  const isPlain = ArrayBuffer.isView(cells) && typeof cells[0] === 'number';
  return isPlain ? { name, kind: 'number', values: cells as ArrayLike<number> } : columnOfCells(name, cells);
}

function codecOf(decompress: (packed: Uint8Array, length: number) => Uint8Array): Codec {
  return {
    decode(packed, length) {
      const bytes = length >= 0 && length <= LARGEST_FILE ? decompress(packed, length) : undefined;
      if (bytes?.length !== length) throw damaged('Arrow file', 'a buffer does not unpack to its stated size');
      return bytes.byteOffset % 8 === 0 ? bytes : bytes.slice();
    },
    encode: (bytes) => bytes,
  };
}
