import type { Control, Progress } from '../contract/run';
import { Cancelled } from '../core/errors';

/**
 * A job that has no factors to hand back is answered the moment it is stopped, even if it is waiting its turn or is
 * in a step that cannot be interrupted. The worker catches up unseen.
 */
export function withPromptStop<Result>(
  { signal, onProgress }: Control,
  job: (control: Control) => Promise<Result>,
): Promise<Result> {
  let hasFactors = false;
  const watch = (progress: Progress): void => {
    if (signal?.aborted) return;
    hasFactors ||= progress.phase === 'solving' && progress.points.length > 0;
    onProgress?.(progress);
  };
  return new Promise((resolve, reject) => {
    const answer = (): void => {
      if (!hasFactors) reject(new Cancelled());
    };
    signal?.addEventListener('abort', answer);
    job({ signal, onProgress: watch })
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', answer));
  });
}
