import { throwIfCancelled } from '../../core/monitor';
import { quote } from '../../core/wording';
import { cellCount, damaged, type StoredArray } from '../containers/stored-array';
import { numberTypeOf } from './cells';
import { vectorReaderOf, type VectorReader } from './chunks';
import type { Dataset } from './nodes';

const SLICE_BYTES = 1 << 22;
/** Past this, unpacking a chunk more than once is better than holding a slice as tall as the chunks. */
const LARGEST_SLICE_BYTES = 1 << 28;

const vectorReaders = new WeakMap<Dataset, VectorReader | undefined>();

/** The numbers from one position of the dataset's first axis up to another, in C order. */
export function sliceOf(dataset: Dataset, start = 0, end = dataset.shape[0]): StoredArray {
  const { file, type, shape } = dataset;
  const numberType = numberTypeOf(type);
  if (!numberType || shape.length === 0) throw damaged('HDF5 file', `${quote(dataset.path)} is no array of numbers`);
  const rest = shape.slice(1);
  const width = cellCount(rest);
  const height = sliceHeight(width * type.size, type.chunks?.[0] ?? 1);
  if (!vectorReaders.has(dataset)) vectorReaders.set(dataset, vectorReaderOf(dataset));
  const readVector = vectorReaders.get(dataset);
  return {
    length: (end - start) * width,
    async forEachStretch(visit) {
      const aligned = new Uint8Array(Math.min(height, end - start) * width * type.size);
      for (let row = start; row < end;) {
        throwIfCancelled(file.monitor);
        file.monitor.onProgress?.(row / end);
        const rows = Math.min(height - (row % height), end - row);
        const target = aligned.subarray(0, rows * width * type.size);
        if (readVector) await readVector(target, row);
        else {
          dataset.withBox([row, ...rest.map(() => 0)], [rows, ...rest], (address) =>
            target.set(file.module.HEAPU8.subarray(address, address + target.length)),
          );
        }
        visit(numberType.decode(aligned.buffer, rows * width), (row - start) * width);
        row += rows;
      }
    },
  };
}

/** Whole chunks where possible, since each slice unpacks every chunk that it touches. */
function sliceHeight(rowBytes: number, chunkHeight: number): number {
  const chunks = Math.max(1, Math.floor(SLICE_BYTES / (rowBytes * chunkHeight)));
  return Math.max(1, Math.min(chunks * chunkHeight, Math.floor(LARGEST_SLICE_BYTES / rowBytes)));
}
