// What the user has asked for, and the data that it applies to.
import { computed, signal } from '@preact/signals';
import type { FitOptions } from '../../src/contract/options/fit';
import type { ReadOptions } from '../../src/contract/reading';
import type { DataInfo } from '../../src/contract/run';
import type { PanelOptions } from '../model/options';
import { ask, inputChanged } from './host';
import { persistent } from './persistent';
import { runs, shown } from './runs';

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

/** What the recipe `auto` stands for, once the data has been read. */
export const automaticRecipe = computed(() => (fitOptions.value.uncertainty ? 'pmf' : data.value?.autoRecipe.name));

/** The values that the chosen recipe gives to options, as the run on show, or else the last such run, had them. */
export const recipeOptions = computed((): FitOptions => {
  const { recipe, onto } = fitOptions.value;
  const name = recipe === 'auto' ? automaticRecipe.value : recipe;
  if (onto || recipe === 'none') return {};
  const candidates = [...runs.value, ...(shown.value ? [shown.value] : [])];
  return candidates.findLast(({ run }) => !run.projection && run.recipe?.name === name)?.run.recipe?.options ?? {};
});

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

/** As `ensureLoaded`, but a cube or a stack of images is read along the axis that the recipe finds. */
export async function ensureArranged(): Promise<DataInfo> {
  const read = readOptions.value;
  const info = await ensureLoaded();
  const { sampleAxis } = info.autoRecipe;
  const { recipe } = fitOptions.value;
  if (sampleAxis === undefined || (recipe !== 'auto' && recipe !== 'spectra')) return info;
  if (readOptions.value === read) readOptions.value = { ...read, sampleAxis };
  return ensureLoaded();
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
