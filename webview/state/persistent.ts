import { batch, effect, signal, type Signal } from '@preact/signals';
import type { Host } from './host';

const signals = new Map<string, Signal<unknown>>();

/**
 * A signal that outlives a window reload. Make it as its module loads. Its value must be plain JSON, and its key must
 * stay, since panels come back from earlier versions.
 */
export function persistent<T>(key: string, initial: T): Signal<T> {
  const value = signal(initial);
  signals.set(key, value);
  return value;
}

/** Gives every persistent signal its value from before the reload, and saves each change from then on. */
export function restoreState(host: Host): void {
  const saved = host.getState() ?? {};
  batch(() => {
    for (const [key, value] of signals) if (key in saved) value.value = saved[key];
  });
  effect(() => host.setState(Object.fromEntries([...signals].map(([key, { value }]) => [key, value]))));
}
