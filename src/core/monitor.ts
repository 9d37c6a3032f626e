import { Cancelled } from './errors';

/** How long work hears of Stop, and tells how far it is. Both are called often, and must be cheap. */
export interface Monitor {
  /** With the share of the work done so far. */
  onProgress?: (fraction: number) => void;
  /** Once it is true, the work throws `Cancelled`. */
  cancelled?: () => boolean;
}

export function throwIfCancelled({ cancelled }: Monitor): void {
  if (cancelled?.()) throw new Cancelled();
}
