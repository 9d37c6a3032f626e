import type { Values } from '../core/matrix';
import { denseValues } from '../core/value-home';
import { fitsSingle } from './precision';
import { release, scratch } from './scratch';

const BLOCK_VALUES = 1 << 17;

/** Gathers an unknown number of values. At no time does it hold much more than the finished array. */
export class ValueStore {
  /** Writers fill this from `used` on, up to `room` values at a time, and then call `commit`. */
  readonly staging: Float64Array;
  used = 0;
  private readonly blocks: Values[] = [];
  private stored = 0;
  private single = true;

  constructor(room: number) {
    this.staging = new Float64Array(BLOCK_VALUES + room);
  }

  commit(length: number): void {
    this.used += length;
    if (this.used < BLOCK_VALUES) return;
    const staged = this.staged();
    const block = this.single ? new Float32Array(scratch(4 * this.used)) : new Float64Array(scratch(8 * this.used));
    block.set(staged);
    this.blocks.push(block);
    this.stored += this.used;
    this.used = 0;
  }

  finish(): Values {
    const staged = this.staged();
    const values = this.single ? denseValues(this.stored + this.used) : new Float64Array(this.stored + this.used);
    let filled = 0;
    for (const block of this.blocks) {
      values.set(block, filled);
      filled += block.length;
      release(block);
    }
    values.set(staged, filled);
    return values;
  }

  discard(): void {
    this.blocks.forEach(release);
  }

  private staged(): Float64Array {
    const staged = this.staging.subarray(0, this.used);
    this.single &&= fitsSingle(staged);
    return staged;
  }
}
