import { FORMATS, type FormatId } from '../contract/formats';
import type { ReadOptions, Source } from '../contract/reading';
import type { LabelledMatrix } from '../core/matrix';
import type { Monitor } from '../core/monitor';
import { adjust } from './adjust';
import { identify, SIGNATURE_BYTES } from './identify';
import { locate, withStream, type Input } from './input';
import type { Contents, ReadResult } from './types';

type Reader = (input: Input, options: ReadOptions) => Promise<Contents>;

/** Each reader, and the libraries behind it, loads when its format is first met. */
const READERS: Record<FormatId, () => Promise<Reader>> = {
  delimited: async () => (await import('./text/read-delimited')).readDelimited,
  npy: async () => (await import('./numpy/read-npy')).readNpy,
  npz: async () => (await import('./numpy/read-npz')).readNpz,
  matrixMarket: async () => (await import('./market/read-market')).readMatrixMarket,
  xlsx: async () => (await import('./xlsx/read-xlsx')).readXlsx,
};

export async function readMatrix(
  source: Source,
  options: ReadOptions = {},
  hooks: Monitor = {},
): Promise<ReadResult & LabelledMatrix> {
  const input = await locate(source, hooks);
  const id = await withStream({ ...input, hooks: {} }, async (stream) =>
    identify(input.name, await stream.peek(SIGNATURE_BYTES)),
  );
  const format = FORMATS.find((each) => each.id === id)?.name ?? id;
  const read = await READERS[id]();
  // Text from an editor has been decoded already, whatever the file on disk uses.
  const contents = await read(input, 'text' in source ? { ...options, encoding: undefined } : options);
  hooks.onProgress?.(1);
  const adjusted = adjust(contents, options);
  return { format, ...adjusted, labels: { rows: adjusted.rowLabels, columns: adjusted.columnLabels } };
}
