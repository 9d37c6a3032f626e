// What the user has asked for, and the data that it applies to.
import { computed, signal } from '@preact/signals';
import type { ReadOptions } from '../../src/contract/reading';
import type { DataInfo } from '../../src/contract/run';
import type { PanelOptions } from '../model/options';
import { ask, inputChanged } from './host';
import { persistent } from './persistent';

export const inputName = signal('');
export const hasInput = signal(true);
/** The reading options that the input's format has. */
export const formatOptions = signal<(keyof ReadOptions)[]>([]);
export const readOptions = persistent<ReadOptions>('read', {});
export const fitOptions = persistent<PanelOptions>('options', {});

/** The last matrix that was read. */
export const data = signal<DataInfo | null>(null);

/** The share of the file that has been read, while it is being read. */
export const reading = signal<number | null>(null);

export const wantedRank = computed(() => fitOptions.value.rank ?? data.value?.defaultRank);

let load: { key: string; controller: AbortController; done: Promise<DataInfo> } | undefined;

/** Reads the input unless it is loaded, or being loaded, with the present options. */
export function ensureLoaded(): Promise<DataInfo> {
  const key = JSON.stringify(readOptions.value);
  if (load?.key === key) return load.done;
  unload();
  const controller = new AbortController();
  load = { key, controller, done: read(controller) };
  return load.done;
}

/** The next job reads the input again. */
export function unload(): void {
  load?.controller.abort();
  load = undefined;
  reading.value = null;
}

async function read(controller: AbortController): Promise<DataInfo> {
  const isCurrent = (): boolean => load?.controller === controller;
  reading.value = 0;
  inputChanged.value = false;
  try {
    const info = await ask('load', readOptions.value, {
      signal: controller.signal,
      onProgress: (progress) => {
        if (isCurrent() && progress.phase === 'reading') reading.value = progress.fraction;
      },
    });
    if (isCurrent()) {
      data.value = info;
      reading.value = null;
    }
    return info;
  } catch (error) {
    if (isCurrent()) unload();
    throw error;
  }
}
