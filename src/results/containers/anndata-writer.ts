// Writes the elements of AnnData's on-disk format, each marked with its encoding.
import type { Annotation } from '../../core/annotation';
import { TYPE_CLASS } from '../../io/hdf5/cells';
import { withHeap, type Hdf5Module, type OpenFile } from '../../io/hdf5/runtime';

type Description = Parameters<Hdf5Module['create_dataset']>[3];

const DOUBLE = { type: TYPE_CLASS.float, size: 8, vlen: false };
const INTEGER = { type: TYPE_CLASS.integer, size: 4, vlen: false, signed: true };
const UTF8_TEXT = { type: TYPE_CLASS.string, size: 4, vlen: true, cset: 1 };
const INDEX = '_index';

export class AnnDataWriter {
  constructor(private readonly file: OpenFile) {}

  root(): void {
    this.mark('/', 'anndata', '0.1.0');
  }

  dictionary(path: string): void {
    this.file.module.create_group(this.file.id, path, false);
    this.mark(path, 'dict', '0.1.0');
  }

  /** An empty shape makes a scalar. */
  numbers(path: string, values: Float64Array | Int32Array, shape = [values.length]): void {
    const { module, id } = this.file;
    withHeap(module, values.byteLength, (address) => {
      module.HEAPU8.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), address);
      module.create_dataset(
        id,
        path,
        BigInt(address),
        describe(values instanceof Int32Array ? INTEGER : DOUBLE, shape),
      );
    });
    this.mark(path, shape.length > 0 ? 'array' : 'numeric-scalar', '0.2.0');
  }

  text(path: string, text: string | string[]): void {
    this.file.module.create_vlen_str_dataset(this.file.id, path, [text].flat(), describeText(text));
    this.mark(path, Array.isArray(text) ? 'string-array' : 'string', '0.2.0');
  }

  /** Numbers stay numbers. Whatever else is not text is written as JSON. */
  settings(path: string, settings: object): void {
    this.dictionary(path);
    for (const [name, value] of Object.entries(settings)) {
      if (value === undefined || value === null) continue;
      if (typeof value !== 'number')
        this.text(`${path}/${name}`, typeof value === 'string' ? value : JSON.stringify(value));
      else this.numbers(`${path}/${name}`, (value | 0) === value ? Int32Array.of(value) : Float64Array.of(value), []);
    }
  }

  /** Categories are written as strings, since the library cannot write the boolean that a categorical needs. */
  frame(path: string, labels: string[], annotations: Annotation[]): void {
    const { module, id } = this.file;
    const columns = new Map(annotations.map((each) => [memberName(each.name), each]));
    module.create_group(id, path, false);
    this.mark(path, 'dataframe', '0.2.0');
    this.attribute(path, INDEX, INDEX);
    this.attribute(path, 'column-order', [...columns.keys()]);
    this.text(`${path}/${INDEX}`, labels);
    for (const [name, { kind, values }] of columns) {
      if (kind === 'category')
        this.text(
          `${path}/${name}`,
          values.map((value) => value ?? ''),
        );
      else
        this.numbers(
          `${path}/${name}`,
          Float64Array.from(values, (value) => value ?? NaN),
        );
    }
  }

  private mark(path: string, encoding: string, version: string): void {
    this.attribute(path, 'encoding-type', encoding);
    this.attribute(path, 'encoding-version', version);
  }

  private attribute(path: string, name: string, text: string | string[]): void {
    const { module, id } = this.file;
    // As h5py stores an empty list.
    if (text.length === 0)
      withHeap(module, 0, (at) => module.create_attribute(id, path, name, BigInt(at), describe(DOUBLE, [0])));
    else module.create_vlen_str_attribute(id, path, name, [text].flat(), describeText(text));
  }
}

/** A slash would make a group, and the other names are taken. */
export function memberName(name: string): string {
  return ['', '.', INDEX].includes(name) ? `${name}_` : name.replace(/[/\0]/g, '_');
}

function describeText(text: string | string[]): Description {
  return describe(UTF8_TEXT, Array.isArray(text) ? [text.length] : []);
}

function describe(type: Pick<Description, 'type' | 'size' | 'vlen'>, sides: number[]): Description {
  const shape = sides.map(BigInt);
  const storage = { chunks: null, compression: 0, compression_opts: [], track_order: false };
  return { signed: false, littleEndian: true, total_size: 0, ...type, ...storage, shape, maxshape: shape };
}
