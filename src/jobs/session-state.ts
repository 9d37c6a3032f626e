import { pickOptions } from '../contract/options/check';
import { PREPARE_OPTIONS } from '../contract/options/fit';
import type { Preparation, PrepareSettings } from '../contract/preparation';
import type { Run } from '../contract/run';
import { sameInput } from '../contract/same-input';
import type { Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { select, type Observations } from '../core/observations';
import { allBut } from '../core/select';
import { prepare, type Prepared } from '../preprocess/prepare';
import { Engine } from '../solver/engine';
import type { Loaded } from './load';

/** What a projection changes about preparing: unmatched rows or columns go, and the weights are the earlier run's. */
interface Alignment {
  shared: Axis;
  leftOut: number[];
  learnt: Preparation;
}

/** What stays in the worker between jobs. */
export class SessionState {
  readonly engine = new Engine();
  private current?: Loaded;
  private lastPrepared?: { key: string; prepared: Prepared };

  get loaded(): Loaded {
    if (!this.current) throw new InputError('No matrix is loaded. Read a file first.');
    return this.current;
  }

  hold(loaded: Loaded | undefined): void {
    this.current = loaded;
    this.lastPrepared = undefined;
  }

  /** The last result is kept, since the solver knows a matrix that it has already packed by its identity. */
  prepared(settings: PrepareSettings, alignment?: Alignment): Prepared {
    const key = JSON.stringify([Object.entries(pickOptions(PREPARE_OPTIONS, settings)).sort(), alignment]);
    if (this.lastPrepared?.key === key) return this.lastPrepared.prepared;
    this.lastPrepared = undefined;
    const { data } = this.loaded;
    const prepared = prepare(alignment ? aligned(data, alignment) : data, settings, alignment?.learnt);
    this.lastPrepared = { key, prepared };
    return prepared;
  }

  /** The data that a run was fitted to, if that is what is loaded. */
  dataOf({ w, h, input, settings, projection, preparation }: Run): Prepared | undefined {
    if (!this.current || !sameInput(this.current.info.input, input)) return undefined;
    // Another release may have read the same file in another way.
    const lacking = (axis: Axis): number => (projection?.shared === axis ? projection.leftOut.length : 0);
    const { rows, columns } = this.current.data.matrix;
    if (rows - lacking('rows') !== w.rows || columns - lacking('columns') !== h.columns) return undefined;
    const alignment = projection && { shared: projection.shared, leftOut: projection.leftOut, learnt: preparation };
    return this.prepared(settings, alignment);
  }
}

function aligned(data: Observations, { shared, leftOut }: Alignment): Observations {
  return select(data, shared, allBut(data.matrix[shared], leftOut));
}
