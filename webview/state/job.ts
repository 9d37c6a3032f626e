// The one long job that a panel does at a time. A new job displaces the one before it.
import { batch, computed, signal } from '@preact/signals';
import type { RankScore } from '../../src/contract/analysis';
import type { Problem } from '../../src/contract/protocol';
import type { DataInfo, Progress } from '../../src/contract/run';
import type { HistoryPoint } from '../../src/contract/solution';
import { thin } from '../model/thin';
import { problemOf, type RequestControl } from './host';
import { ensureArranged, reading, unload } from './inputs';
import { shownId } from './runs';

export type JobKind = 'fit' | 'compare' | 'survey';

export interface ActiveJob {
  kind: JobKind;
  stopping: boolean;
  solver?: string;
  fitsDone: number;
  fits: number;
  /** Of the fit in hand. */
  points: HistoryPoint[];
  /** A survey's scores so far. */
  scores?: RankScore[];
}

export interface PanelError extends Problem {
  stage: 'open' | 'read' | 'other' | JobKind;
}

export const job = signal<ActiveJob | null>(null);
export const panelError = signal<PanelError | null>(null);

export const busy = computed(() => !!job.value || reading.value !== null);

/** The run on show is about to be replaced, and does not answer to the controls. */
export const outdated = computed(() => !!job.value && job.value.kind !== 'survey');

let current: AbortController | undefined;

/** `work` returns what to do with its result, which is done only if no newer job has begun. */
export async function perform(
  kind: JobKind,
  work: (info: DataInfo, control: RequestControl) => Promise<() => void>,
): Promise<void> {
  const replacesResult = kind !== 'survey' || outdated.value;
  abandonJob();
  const controller = (current = new AbortController());
  const ifCurrent = (change: () => void): void => {
    if (current === controller) batch(change);
  };
  job.value = { kind, stopping: false, fitsDone: 0, fits: 1, points: [] };
  if (kind === 'survey' && replacesResult) shownId.value = null;
  let stage: PanelError['stage'] = 'read';
  try {
    const info = await ensureArranged();
    if (current !== controller) return;
    stage = kind;
    const onProgress = (progress: Progress): void => ifCurrent(() => advance(progress));
    const conclude = await work(info, { signal: controller.signal, onProgress });
    ifCurrent(() => {
      job.value = null;
      conclude();
    });
  } catch (error) {
    ifCurrent(() => {
      job.value = null;
      panelError.value = { ...problemOf(error), stage };
      if (replacesResult) shownId.value = null;
    });
  }
}

export function stopJob(): void {
  job.value &&= { ...job.value, stopping: true };
  if (reading.value !== null) unload();
  current?.abort('stop');
}

export function abandonJob(): void {
  current?.abort();
  current = undefined;
  job.value = panelError.value = null;
}

/** For a request beside the job, such as an export. */
export function showError(error: unknown): void {
  const problem = problemOf(error);
  if (problem.kind !== 'cancelled') panelError.value = { ...problem, stage: 'other' };
}

function advance(progress: Progress): void {
  if (progress.phase !== 'solving' || !job.value) return;
  const { solver, fitsDone, fits, scores } = progress;
  const earlier = fitsDone === job.value.fitsDone ? job.value.points : [];
  job.value = { ...job.value, solver, fitsDone, fits, scores, points: thin([...earlier, ...progress.points]) };
}
