import { signal } from '@preact/signals';
import type { Method, Problem, Requests, ToHost, ToPanel } from '../../src/contract/protocol';
import type { Progress } from '../../src/contract/run';

/** Whatever the panel runs in: it carries messages both ways, and keeps a little JSON through a reload. */
export interface Host {
  post(message: ToHost): void;
  listen(receive: (message: ToPanel) => void): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
}

export interface RequestControl {
  /** Abort it with the reason "stop" to get the best answer so far; any other reason abandons the request. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

interface Pending extends RequestControl {
  resolve: (result: never) => void;
  reject: (error: Error) => void;
}

/** The input has been edited since it was read, or is a variable of a program that has run on. */
export const inputChanged = signal<boolean | 'debugger'>(false);

const pending = new Map<number, Pending>();
// Answers meant for an earlier life of this page must not match.
let lastId = Date.now() * 1000;

let host: Host;

/** Comes before any request. */
export function connect(to: Host): void {
  host = to;
  host.listen(receive);
}

export function ask<Name extends Method>(
  method: Name,
  params: Requests[Name]['params'],
  control: RequestControl = {},
): Promise<Requests[Name]['result']> {
  const id = ++lastId;
  const interrupt = (): void => host.post({ type: control.signal?.reason === 'stop' ? 'stop' : 'abandon', id });
  control.signal?.addEventListener('abort', interrupt);
  return new Promise<Requests[Name]['result']>((resolve, reject) => {
    pending.set(id, { ...control, resolve, reject });
    host.post({ type: 'request', id, method, params });
    if (control.signal?.aborted) interrupt();
  }).finally(() => {
    pending.delete(id);
    control.signal?.removeEventListener('abort', interrupt);
  });
}

export function problemOf(error: unknown): Problem {
  const { cause, message } = error as Error;
  return (cause as Problem | undefined) ?? { kind: 'fault', message };
}

function receive(message: ToPanel): void {
  if (message.type === 'inputChanged') return void (inputChanged.value = message.cause ?? true);
  const request = pending.get(message.id);
  if (message.type === 'progress') request?.onProgress?.(message.progress);
  if (message.type === 'result') request?.resolve(message.result as never);
  if (message.type === 'problem') request?.reject(new Error(message.problem.message, { cause: message.problem }));
}
