import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import type { AsyncBuffer, Compressors, FileMetaData } from 'hyparquet';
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

/** Each call to the library goes through the whole schema, so a wide table is read some columns at a time. */
const CELLS_PER_CALL = 1 << 21;

export async function readParquet(source: ByteSource, options: ReadOptions, monitor: Monitor): Promise<Contents> {
  await refuseGzipped(source, 'Parquet');
  const ending = (await source.read(Math.max(4, source.size - 4), 4)).toString('latin1');
  if (ending === 'PARE') throw new InputError('This Parquet file is encrypted. Save it again without encryption.');
  if (ending !== 'PAR1') throw truncated('it lacks the footer of a Parquet file');
  return tableContents(await decoding('Parquet', () => readTable(source, monitor)), options);
}

async function readTable(source: ByteSource, monitor: Monitor): Promise<StoredTable> {
  const { parquetMetadataAsync, parquetSchema } = loadLibrary('parquet');
  const file: AsyncBuffer = {
    byteLength: source.size,
    slice: async (start, end = source.size) => new Uint8Array(await source.read(start, end - start)).buffer,
  };
  const metadata = await parquetMetadataAsync(file);
  if (metadata.row_groups.some(({ columns }) => columns.some(({ file_path }) => file_path))) {
    throw new InputError('This Parquet file only links to other files, which are never followed. Open one of those.');
  }
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  const fields = parquetSchema(metadata).children;
  const isFlat = ({ children, element }: (typeof fields)[number]): boolean =>
    children.length === 0 && element.repetition_type !== 'REPEATED';
  const names = fields.filter(isFlat).map(({ element }) => element.name);
  if (new Set(names).size < names.length)
    throw new InputError('Two columns have the same name. Rename one, and save the table again.');
  if (names.length > 0) checkDenseSize(rows, names.length);

  const table: StoredTable = {
    rows,
    columns: [],
    leftOut: fields.filter((field) => !isFlat(field)).map(({ element }) => element.name),
    pandas: metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value,
  };
  const step = Math.ceil(CELLS_PER_CALL / Math.max(rows, 1));
  for (let first = 0; first < names.length; first += step) {
    throwIfCancelled(monitor);
    monitor.onProgress?.(first / names.length);
    for (const [name, cells] of await readCells(file, metadata, names.slice(first, first + step), rows)) {
      const column = columnOfCells(name, cells);
      if (column) table.columns.push(column);
      else table.leftOut.push(name);
    }
  }
  return table;
}

async function readCells(
  file: AsyncBuffer,
  metadata: FileMetaData,
  names: string[],
  rows: number,
): Promise<Map<string, unknown[]>> {
  const { parquetRead, compressors } = loadLibrary('parquet');
  const native: Compressors = {
    GZIP: (packed, maxOutputLength) => gunzipSync(packed, { maxOutputLength: maxOutputLength || 1 }),
    BROTLI: (packed, maxOutputLength) => brotliDecompressSync(packed, { maxOutputLength: maxOutputLength || 1 }),
  };
  const cells = new Map(names.map((name) => [name, new Array<unknown>(rows)]));
  let filled = 0;
  await parquetRead({
    file,
    metadata,
    columns: names,
    compressors: { ...compressors, ...native },
    onChunk({ columnName, columnData, rowStart }) {
      const column = cells.get(columnName) ?? [];
      const length = Math.min(columnData.length, rows - rowStart);
      for (let row = 0; row < length; row++) column[rowStart + row] = columnData[row];
      filled += columnData.length;
    },
  });
  if (filled !== rows * names.length) throw damaged('Parquet file', 'its columns do not have the rows that it states');
  return cells;
}
