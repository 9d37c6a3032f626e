import { prepare } from '../../analysis/prepare';
import type { Axis, Preparation, PrepareSettings } from '../../analysis/types';
import { InputError } from '../../errors';
import type { LabelledMatrix } from '../../matrix/matrix';
import { Engine } from '../../solver/engine';
import { leaveOut } from '../projection/leave-out';
import { sameInput } from '../same-input';
import type { Run } from '../types';
import type { Loaded } from './load';

export interface Prepared extends LabelledMatrix {
  /** The same rows and columns before preparing. */
  raw: LabelledMatrix;
  preparation: Preparation;
  notes: string[];
}

/** What a projection changes about preparing: some lines go, and the weights are those of the earlier run. */
export interface Alignment {
  shared: Axis;
  leftOut: number[];
  learnt: Preparation;
}

/** What stays in the worker between jobs. */
export class Workspace {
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
  prepared({ negatives, log1p, tfidf, scale }: PrepareSettings, alignment?: Alignment): Prepared {
    const settings = { negatives, log1p, tfidf, scale };
    const key = JSON.stringify([settings, alignment]);
    if (this.lastPrepared?.key === key) return this.lastPrepared.prepared;
    this.lastPrepared = undefined;
    const raw = alignment ? leaveOut(this.loaded, alignment.shared, alignment.leftOut) : this.loaded;
    const { rowLabels, columnLabels } = raw;
    const prepared = { ...prepare(raw, settings, alignment?.learnt), raw, rowLabels, columnLabels };
    this.lastPrepared = { key, prepared };
    return prepared;
  }

  /** The data that a run was fitted to, if that is what is loaded. */
  dataOf({ w, h, input, settings, projection, preparation }: Run): Prepared | undefined {
    if (!this.current || !sameInput(this.current.info.input, input)) return undefined;
    // Another release may have read the same file in another way.
    const lacking = (axis: Axis): number => (projection?.shared === axis ? projection.leftOut.length : 0);
    const { rows, columns } = this.current.matrix;
    if (rows - lacking('rows') !== w.rows || columns - lacking('columns') !== h.columns) return undefined;
    const alignment = projection && { shared: projection.shared, leftOut: projection.leftOut, learnt: preparation };
    return this.prepared(settings, alignment);
  }
}
