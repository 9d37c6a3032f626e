import type { Control } from '../../contract/run';

/**
 * Begins a job before anybody asks for it, since a webview takes the editor longer to make than most files take to
 * read. Whoever then joins it gets its progress, its result and the power to stop it.
 */
export function prefetch<Result>(begin: (control: Control) => Promise<Result>): Prefetch<Result> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  let joined: Control | undefined;
  const result = begin({ signal: controller.signal, onProgress: (progress) => joined?.onProgress?.(progress) });
  // A failure waits for whoever joins.
  result.catch(() => undefined);
  return {
    cancel,
    join(control) {
      joined = control;
      control.signal?.addEventListener('abort', cancel);
      return result;
    },
  };
}

export interface Prefetch<Result> {
  join(control: Control): Promise<Result>;
  cancel(): void;
}
