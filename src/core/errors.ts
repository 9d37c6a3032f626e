/** An option whose value would settle the problem, so that a panel can offer the values as buttons. */
export interface Choice {
  option: string;
  values: string[];
  /** For each value, what helps to choose it, such as a matrix's shape. */
  details?: string[];
}

/** A problem that the user can mend. The message gives its cause, place and remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly choice?: Choice,
  ) {
    super(message);
  }
}

/** Work was stopped before it had anything to return. */
export class Cancelled extends Error {
  override readonly name = 'AbortError';

  constructor() {
    super('Stopped before there was a result.');
  }
}

/** The worker ended or ran out of memory in the middle of a job. Running again starts a new one. */
export class WorkerFailure extends Error {
  override readonly name = 'WorkerFailure';
}

/** A matrix that is past the limits for memory. It may still be fitted in blocks of rows. */
export class TooLarge extends InputError {}
