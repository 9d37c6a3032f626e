// The session's thread: it holds the matrix, and does one job for each message.
import { parentPort } from 'node:worker_threads';
import { Cancelled, InputError } from '../../errors';
import { ComputeThreadFailure } from '../../solver/kernels/team';
import { compare, factorize, suggestRank } from '../pipeline/fit';
import { Job } from '../pipeline/job';
import { load } from '../pipeline/load';
import { Workspace } from '../pipeline/workspace';
import { project } from '../projection/project';
import { exportRun } from '../saved/export';
import { openRun } from '../saved/open';
import type { Run } from '../types';
import { makeTile } from '../views/tile';
import { worstFitted } from '../views/worst-fitted';
import type { Failure, JobMessage, JobName, Jobs, WorkerMessage } from './messages';

type Handlers = {
  [Name in JobName]: (request: Jobs[Name]['request'], job: Job) => Jobs[Name]['result'] | Promise<Jobs[Name]['result']>;
};

/** How V8 words a failed allocation of an array or of WebAssembly memory. */
const FAILED_ALLOCATION = /allocation failed|could not allocate|out of memory|unable to grow|maximum memory size/i;

const workspace = new Workspace();
let shown: Run;

const HANDLERS: Handlers = {
  async load({ source, read, hash }, job) {
    workspace.hold(undefined);
    workspace.hold(await load(source, read, hash, job.fileHooks('reading')));
    return workspace.loaded.info;
  },
  matrix: () => workspace.loaded.matrix,
  factorize: (options, job) => factorize(workspace, options, job),
  compare: (options, job) => compare(workspace, options, job),
  suggestRank: (options, job) => suggestRank(workspace, options, job),
  project: (options, job) => project(workspace, options, job),
  show(run) {
    shown = run;
    return null;
  },
  tile: (request, job) => makeTile(shown, workspace.dataOf(shown)?.matrix, request, job),
  worstFitted({ count }, job) {
    const data = workspace.dataOf(shown);
    if (!data)
      throw new InputError(`The residual needs the run's input, ${shown.input.name}, as it was. Open it first.`);
    return worstFitted(shown, data.matrix, count, job);
  },
  export: ({ run, options }, job) => exportRun(workspace, run, options, job),
  openRun: ({ path }, job) => openRun(path, job),
};

function send(message: WorkerMessage, moved: ArrayBuffer[] = []): void {
  parentPort?.postMessage(message, moved);
}

/** The worker keeps no factors that it has made, so they are handed over, which spares two copies. */
function factorBuffers(result: unknown): ArrayBuffer[] {
  const runs = [result].flat().filter((item): item is Run => item instanceof Object && 'w' in item);
  return runs.flatMap(({ w, h }) => [w.values.buffer, h.values.buffer] as ArrayBuffer[]);
}

async function handle<Name extends JobName>({ name, request, stop, cores }: JobMessage<Name>): Promise<void> {
  const job = new Job(
    () => Atomics.load(stop, 0) !== 0,
    (progress) => send({ type: 'progress', progress }),
    cores,
  );
  try {
    const result = await HANDLERS[name](request, job);
    send({ type: 'done', result }, factorBuffers(result));
  } catch (error) {
    send({ type: 'failed', failure: describe(error) });
  }
}

function describe(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, choice: error.choice };
  if (error instanceof Cancelled) return { kind: 'cancelled', message: error.message };
  if (error instanceof ComputeThreadFailure) return { kind: 'thread', message: error.message };
  const { message, stack } = error instanceof Error ? error : new Error(String(error));
  return { kind: error instanceof RangeError && FAILED_ALLOCATION.test(message) ? 'memory' : 'fault', message, stack };
}

parentPort?.on('message', handle);
