// The HDF5 library, in WebAssembly. It has no access to the disk, so no link in a file can reach another file.
import { readFile } from 'node:fs/promises';
import { assetPath } from '../../core/assets';
import { Cancelled, InputError } from '../../core/errors';
import type { ByteSource } from '../byte-source';
import { loadLibrary } from '../containers/libraries';
import { damaged } from '../containers/stored-array';
import { truncated } from '../limits';

export type Hdf5Module = Awaited<typeof import('h5wasm').ready>;

/** The bytes that the library takes for a file. */
export interface Storage extends Pick<ByteSource, 'size' | 'readInto'> {
  write?(bytes: Uint8Array, offset: number): void;
  resize?(size: number): void;
}

export interface OpenFile {
  module: Hdf5Module;
  id: bigint;
}

export const LINK_REFUSAL = 'is a link to another file, which is never followed. Open that file itself.';

const FILE_PATH = '/file.h5';
const PLUGIN_FOLDER = '/plugins';

let compiled: Promise<WebAssembly.Module> | undefined;
let idle: Hdf5Module | undefined;

/** Runs `work` on the file, which is closed afterwards. */
export async function withHdf5<T>(
  storage: Storage,
  access: 'read' | 'change' | 'create',
  work: (file: OpenFile) => T | Promise<T>,
): Promise<T> {
  const reused = idle;
  idle = undefined;
  const module = reused ?? (await instantiate());
  try {
    mount(module, storage);
    const mode = { read: module.H5F_ACC_RDONLY, change: module.H5F_ACC_RDWR, create: module.H5F_ACC_TRUNC }[access];
    const id = module.open(FILE_PATH, mode, false, -1, -1);
    const result = await work({ module, id });
    module.close_file(id);
    module.FS.unlink(FILE_PATH);
    // Only after a success: an error unwinds through the C code, which leaves the library in an unknown state.
    idle = module;
    return result;
  } catch (error) {
    throw explain(error);
  }
}

/** Runs `work` with the address of that many bytes in the library's memory. */
export function withHeap<T>(module: Hdf5Module, bytes: number, work: (address: number) => T): T {
  const address = bytes < 2 ** 30 ? module._malloc(Math.max(bytes, 1)) : 0;
  if (address === 0) throw new InputError('A part of the file is too large to read. Save the matrix by itself.');
  try {
    return work(address);
  } finally {
    module._free(address);
  }
}

async function instantiate(): Promise<Hdf5Module> {
  compiled ??= readFile(assetPath('hdf5.wasm')).then((bytes) => WebAssembly.compile(bytes));
  const { createModule } = loadLibrary('hdf5');
  const [code, lzf] = await Promise.all([compiled, readFile(assetPath('hdf5-lzf.wasm'))]);
  const module = await createModule({
    noInitialRun: true,
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm: (imports: WebAssembly.Imports, receive: (...parts: unknown[]) => void) =>
      receive(new WebAssembly.Instance(code, imports), code),
  });
  module.activate_throwing_error_handler();
  module.FS.mkdir(PLUGIN_FOLDER);
  module.FS.writeFile(`${PLUGIN_FOLDER}/libH5Zlzf.so`, lzf);
  module.insert_plugin_search_path(PLUGIN_FOLDER, 0);
  return module;
}

/** A file of Emscripten's in-memory file system, as far as `mount` changes it. */
interface MemoryFile {
  stream_ops: object;
  node_ops: object;
}

function mount({ FS }: Hdf5Module, storage: Storage): void {
  FS.writeFile(FILE_PATH, '');
  const file = FS.lookupPath(FILE_PATH, {}).node as unknown as MemoryFile;
  const view = (heap: Int8Array, at: number, length: number): Uint8Array => new Uint8Array(heap.buffer, at, length);
  Object.defineProperty(file, 'usedBytes', { get: () => storage.size });
  file.node_ops = {
    ...file.node_ops,
    setattr: (_: unknown, { size }: { size?: number }) => size !== undefined && storage.resize?.(size),
  };
  file.stream_ops = {
    ...file.stream_ops,
    read: (_: unknown, heap: Int8Array, at: number, length: number, offset: number) =>
      offset < storage.size ? storage.readInto(view(heap, at, length), offset) : 0,
    write(_: unknown, heap: Int8Array, at: number, length: number, offset: number) {
      storage.write?.(view(heap, at, length), offset);
      return length;
    },
  };
}

/** The library reports a stack of failures, whose last is the cause. */
export function explain(error: unknown): unknown {
  if (error instanceof InputError || error instanceof Cancelled) return error;
  const report = error instanceof Error ? error.message : '';
  if (/truncated file/.test(report)) return truncated('it is shorter than its HDF5 header says');
  if (/file signature not found/.test(report)) {
    return new InputError(
      'The file does not begin as its name says it should (HDF5). It is damaged or misnamed: save it again.',
    );
  }
  if (/external (raw data )?file/.test(report)) return new InputError(`The matrix ${LINK_REFUSAL}`);
  const cause = [...report.matchAll(/#\d+: .* in \w+\(\): ([ -~]*)/g)].at(-1)?.[1];
  return damaged('HDF5 file', cause ?? `it cannot be decoded (${report.replace(/[^ -~].*/s, '').slice(0, 80)})`);
}
