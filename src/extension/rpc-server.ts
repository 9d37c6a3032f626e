import * as vscode from 'vscode';
import type { Method, Problem, Requests, ToHost, ToPanel } from '../contract/protocol';
import type { Control } from '../contract/run';
import { Cancelled, InputError } from '../core/errors';

export interface Call extends Required<Control> {
  /** True once nobody wants the answer. */
  abandoned: () => boolean;
}

export type Handlers = {
  [Name in Method]: (
    params: Requests[Name]['params'],
    call: Call,
  ) => Requests[Name]['result'] | Promise<Requests[Name]['result']>;
};

/** Answers a webview's requests until disposed. */
export function serve(webview: vscode.Webview, handlers: Handlers): vscode.Disposable {
  const pending = new Map<number, AbortController>();
  let disposed = false;
  const post = (message: ToPanel): void => void (disposed || webview.postMessage(message));

  async function answer(id: number, method: Method, params: unknown): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    pending.set(id, controller);
    try {
      const result = await handlers[method](params as never, {
        signal,
        onProgress: (progress) => post({ type: 'progress', id, progress }),
        abandoned: () => signal.reason === 'abandon',
      });
      post({ type: 'result', id, result });
    } catch (error) {
      post({ type: 'problem', id, problem: describe(error) });
    } finally {
      pending.delete(id);
    }
  }

  const listener = webview.onDidReceiveMessage((message: ToHost) => {
    if (message.type !== 'request') return pending.get(message.id)?.abort(message.type);
    // A webview starts afresh when it is moved to another window, and knows nothing of its earlier requests.
    if (message.method === 'open') for (const earlier of pending.values()) earlier.abort('abandon');
    void answer(message.id, message.method, message.params);
  });
  return new vscode.Disposable(() => {
    disposed = true;
    listener.dispose();
  });
}

function describe(error: unknown): Problem {
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Cancelled) return { kind: 'cancelled', message };
  if (error instanceof InputError) return { kind: 'input', message, choice: error.choice };
  return { kind: error instanceof vscode.FileSystemError ? 'input' : 'fault', message };
}
