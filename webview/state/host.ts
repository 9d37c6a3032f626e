import { signal } from '@preact/signals';
import type { Method, Problem, Requests, ToHost, ToPanel } from '../../src/contract/protocol';
import type { Progress } from '../../src/contract/run';

export interface Call {
  /** Abort it with the reason "stop" to get the best answer so far; any other reason abandons the request. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface Pending extends Call {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

export const editor = acquireVsCodeApi<Record<string, unknown>>();

/** The input has been edited since it was read. */
export const inputChanged = signal(false);

const pending = new Map<number, Pending>();
// Answers meant for an earlier life of this page must not match.
let lastId = Date.now() * 1000;

const post = (message: ToHost): void => editor.postMessage(message);

export function ask<Name extends Method>(
  method: Name,
  params: Requests[Name]['params'],
  call: Call = {},
): Promise<Requests[Name]['result']> {
  const id = ++lastId;
  const interrupt = (): void => post({ type: call.signal?.reason === 'stop' ? 'stop' : 'abandon', id });
  call.signal?.addEventListener('abort', interrupt);
  return new Promise<Requests[Name]['result']>((resolve, reject) => {
    pending.set(id, { ...call, resolve, reject });
    post({ type: 'request', id, method, params });
    if (call.signal?.aborted) interrupt();
  }).finally(() => {
    pending.delete(id);
    call.signal?.removeEventListener('abort', interrupt);
  });
}

export function problemOf(error: unknown): Problem {
  const { cause, message } = error as Error;
  return (cause as Problem | undefined) ?? { kind: 'fault', message };
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPanel>) => {
  if (message.type === 'inputChanged') return void (inputChanged.value = true);
  const request = pending.get(message.id);
  if (message.type === 'progress') request?.onProgress?.(message.progress);
  if (message.type === 'result') request?.resolve(message.result as never);
  if (message.type === 'problem') request?.reject(new Error(message.problem.message, { cause: message.problem }));
});
