// A fast way to the long vectors of sparse matrices. The library inflates at half of zlib's speed and on one thread, so
// where the chunks are indexed as h5py, R and MATLAB do by default, they are found and inflated here.
import { promisify } from 'node:util';
import { inflate } from 'node:zlib';
import { quote } from '../../core/wording';
import { damaged } from '../containers/stored-array';
import type { Dataset } from './nodes';
import type { Storage } from './runtime';

interface Chunk {
  address: number;
  bytes: number;
}

/** Puts the elements from `start` on at the front of `target`, as many as fit. */
export type VectorReader = (target: Uint8Array, start: number) => Promise<void>;

const MESSAGE = { layout: 0x08, continuation: 0x10 };
const [DEFLATE, SHUFFLE] = [1, 2];
const PIPELINES = ['', `${DEFLATE}`, `${SHUFFLE},${DEFLATE}`];
const LARGEST_CHUNK = 1 << 26;
const NODE_HEADER_BYTES = 24;
/** A key holds a size, a mask of skipped filters and two offsets. A child's address follows. */
const NODE_ENTRY_BYTES = 32;

const inflateChunk = promisify(inflate);

/** Undefined for every other kind of dataset, and wherever anything is unusual. The library then reads it. */
export function vectorReaderOf(dataset: Dataset): VectorReader | undefined {
  const { storage } = dataset.file;
  const { size, littleEndian } = dataset.type;
  const [height] = dataset.type.chunks ?? [];
  const filters = dataset.filters.map(({ id }) => id);
  const chunkBytes = height * size;
  if (
    dataset.shape.length !== 1 ||
    !littleEndian ||
    !(chunkBytes <= LARGEST_CHUNK) ||
    !PIPELINES.includes(filters.join())
  ) {
    return undefined;
  }
  const chunks = chunksOf(storage, dataset.address, height, Math.ceil(dataset.shape[0] / height));
  if (!chunks || (filters.length === 0 && chunks.some(({ bytes }) => bytes !== chunkBytes))) return undefined;

  async function unpack({ address, bytes }: Chunk): Promise<Uint8Array> {
    const limits = { chunkSize: Math.max(64, chunkBytes + 1), maxOutputLength: chunkBytes };
    const plain = await inflateChunk(bytesAt(storage, address, bytes), limits).catch(() => undefined);
    if (plain?.length !== chunkBytes) throw damaged('HDF5 file', `a chunk of ${quote(dataset.path)} does not inflate`);
    return filters.includes(SHUFFLE) ? unshuffle(plain, size) : plain;
  }
  return async (target, start) => {
    const [from, to] = [start * size, start * size + target.length];
    const first = Math.floor(from / chunkBytes);
    await Promise.all(
      chunks.slice(first, Math.ceil(to / chunkBytes)).map(async (chunk, position) => {
        const offset = (first + position) * chunkBytes;
        const skipped = Math.max(0, from - offset);
        const part = target.subarray(offset + skipped - from, offset + chunkBytes - from);
        if (filters.length === 0) storage.readInto(part, chunk.address + skipped);
        else part.set((await unpack(chunk)).subarray(skipped, skipped + part.length));
      }),
    );
  };
}

/** Every chunk in order, from the B-tree that the object header at `address` points to. */
function chunksOf(storage: Storage, address: number, height: number, expected: number): Chunk[] | undefined {
  const chunks: Chunk[] = [];
  function collect(at: number, parentLevel: number): boolean {
    const header = bytesAt(storage, at, NODE_HEADER_BYTES);
    const [level, entries] = [header[5], header.readUInt16LE(6)];
    if (header.toString('latin1', 0, 5) !== 'TREE\x01' || level >= parentLevel || entries === 0) return false;
    const node = bytesAt(storage, at + NODE_HEADER_BYTES, entries * NODE_ENTRY_BYTES);
    for (let entry = 0; entry < node.length; entry += NODE_ENTRY_BYTES) {
      const chunk = { bytes: node.readUInt32LE(entry), address: addressIn(node, entry + 24) };
      if (level > 0) {
        if (!collect(chunk.address, level)) return false;
        continue;
      }
      const isNext = node.readUInt32LE(entry + 4) === 0 && addressIn(node, entry + 8) === chunks.length * height;
      if (!isNext || chunk.bytes > 2 * LARGEST_CHUNK || chunk.address + chunk.bytes > storage.size) return false;
      chunks.push(chunk);
    }
    return true;
  }
  const root = treeOf(storage, address);
  return root !== undefined && collect(root, Infinity) && chunks.length === expected ? chunks : undefined;
}

/** Needs a superblock of version 0 at the start, with 8-byte addresses, a header of version 1 and a layout of version 3. */
function treeOf(storage: Storage, address: number): number | undefined {
  const superblock = bytesAt(storage, 0, 32);
  const isUsual =
    superblock.toString('latin1', 1, 4) === 'HDF' &&
    superblock[8] === 0 &&
    superblock[13] === 8 &&
    superblock[14] === 8;
  const prefix = bytesAt(storage, address, 16);
  if (!isUsual || addressIn(superblock, 24) !== 0 || prefix[0] !== 1) return undefined;
  const blocks = [[address + 16, prefix.readUInt32LE(8)]];
  // The library has opened this header, so its blocks are sound.
  for (const [start, length] of blocks) {
    const block = bytesAt(storage, start, length);
    for (let at = 0; at + 8 <= length; at += 8 + block.readUInt16LE(at + 2)) {
      const [type, body] = [block.readUInt16LE(at), block.subarray(at + 8)];
      if (type === MESSAGE.continuation) blocks.push([addressIn(body, 0), addressIn(body, 8)]);
      if (type === MESSAGE.layout) return body[0] === 3 && body[1] === 2 ? addressIn(body, 3) : undefined;
    }
  }
  return undefined;
}

function bytesAt(storage: Storage, address: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  if (address < storage.size) storage.readInto(bytes, address);
  return bytes;
}

function addressIn(bytes: Buffer, at: number): number {
  return bytes.readUInt32LE(at) + bytes.readUInt32LE(at + 4) * 2 ** 32;
}

/** The shuffle filter stores the first bytes of all elements, then their second bytes, and so on. */
function unshuffle(shuffled: Uint8Array, size: number): Uint8Array {
  const plain = new Uint8Array(shuffled.length);
  for (let byte = 0, from = 0; byte < size; byte++) {
    for (let to = byte; to < plain.length; to += size) plain[to] = shuffled[from++];
  }
  return plain;
}
