// This panel's runs, the one that is showing, and its components.
import { batch, computed, signal } from '@preact/signals';
import type { KeptRun, NamedRun } from '../../src/contract/protocol';
import { componentsIn, type Component } from '../../src/figures/subject';
import { matchSlots } from '../model/match-colours';
import { ask } from './host';
import { persistent } from './persistent';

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

export const namedRun = computed((): NamedRun => ({
  runId: shownId.value ?? 0,
  componentNames: components.value.map(({ name }) => name),
}));

export function componentsOf({ id, run }: KeptRun): Component[] {
  return componentsIn(run, names.value[id], slots.value[id]);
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
