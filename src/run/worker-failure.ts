/** The worker ended or ran out of memory in the middle of a job. Running again starts a new one. */
export class WorkerFailure extends Error {
  override readonly name = 'WorkerFailure';
}
