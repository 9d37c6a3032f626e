import { signal, type Signal } from '@preact/signals';
import { editor } from './host';

const state = editor.getState() ?? {};

/** A signal that outlives a window reload. Its value must be plain JSON. */
export function persistent<T>(key: string, initial: T): Signal<T> {
  const value = signal(key in state ? (state[key] as T) : initial);
  value.subscribe((latest) => {
    state[key] = latest;
    editor.setState(state);
  });
  return value;
}
