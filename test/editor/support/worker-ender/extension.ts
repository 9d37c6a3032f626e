import type { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';

export function activate() {
  const workers: Worker[] = [];
  process.on('worker', (worker) => workers.push(worker));
  vscode.commands.registerCommand('workerEnder.end', () =>
    Promise.all(workers.splice(0).map((worker) => worker.terminate())),
  );
  vscode.window.setStatusBarMessage('Watching workers');
}
