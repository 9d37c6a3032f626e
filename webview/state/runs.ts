// This panel's runs, the one that is showing, and its components.
import { batch, computed, signal } from '@preact/signals';
import type { KeptRun } from '../../src/contract/protocol';
import { slotColour } from '../../src/figures/palette';
import { matchSlots } from '../model/match-colours';
import { ask } from './host';
import { persistent } from './persistent';

export interface Component {
  index: number;
  /** Its place in the palette, which it shares with its likenesses in other runs. */
  slot: number;
  colour: string;
  name: string;
  /** Just the number, unless it has been given a name. */
  shortName: string;
  share: number;
}

/** Beyond either limit the oldest runs go, but for those whose components were named. */
const MOST_RUNS = 40;
const MOST_BYTES = 400e6;

export const runs = signal<KeptRun[]>([]);
export const shownId = persistent<number | null>('shown', null);
export const shown = computed(() => runs.value.find(({ id }) => id === shownId.value));

const slots = persistent<Record<number, number[]>>('slots', {});
const names = persistent<Record<number, string[]>>('names', {});
const selectedSlot = persistent<number | null>('selected', null);

export const components = computed(() => (shown.value ? componentsOf(shown.value) : []));
export const selected = computed(() => components.value.find(({ slot }) => slot === selectedSlot.value));

export function componentsOf({ id, run }: KeptRun): Component[] {
  return (names.value[id] ?? run.componentNames).map((name, index) => {
    const slot = slots.value[id]?.[index] ?? index;
    const shortName = /^Component (\d+)$/.exec(name)?.[1] ?? name;
    return { index, slot, colour: slotColour(slot), name, shortName, share: run.shares[index] };
  });
}

export function select(component: Component | undefined): void {
  selectedSlot.value = component?.slot ?? null;
}

export function toggleSelected(component: Component): void {
  select(component.slot === selectedSlot.value ? undefined : component);
}

/** Returns why not, if the name cannot be used. An empty name brings back the run's own. */
export function rename({ id, run }: KeptRun, index: number, typed: string): string | undefined {
  const present = names.value[id] ?? run.componentNames;
  const name = typed.trim() || run.componentNames[index];
  if (present.some((other, at) => other === name && at !== index)) return 'Another component has this name.';
  names.value = { ...names.value, [id]: present.with(index, name) };
}

export function addRuns(added: KeptRun[]): void {
  batch(() => {
    for (const kept of added) {
      const earlier = runs.value.map(({ id, run }) => ({ run, slots: slots.value[id] }));
      slots.value = { ...slots.value, [kept.id]: slots.value[kept.id] ?? matchSlots(kept.run, earlier) };
      runs.value = [...runs.value, kept];
    }
    for (const old of runs.value) {
      const bytes = runs.value.reduce((sum, { run }) => sum + run.w.values.byteLength + run.h.values.byteLength, 0);
      const wanted = added.includes(old) || old.id === shownId.value || old.id in names.value;
      if (!wanted && (runs.value.length > MOST_RUNS || bytes > MOST_BYTES)) removeRun(old.id);
    }
  });
}

export function removeRun(runId: number): void {
  const without = <T>(record: Record<number, T>): Record<number, T> =>
    Object.fromEntries(Object.entries(record).filter(([id]) => Number(id) !== runId));
  batch(() => {
    runs.value = runs.value.filter(({ id }) => id !== runId);
    slots.value = without(slots.value);
    names.value = without(names.value);
  });
  void ask('forget', { runId });
}
