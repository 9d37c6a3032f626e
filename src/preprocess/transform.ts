import type { Preparation, PrepareSettings } from '../contract/preparation';
import type { Axis } from '../core/axis';
import type { Matrix } from '../core/matrix';
import type { Observations } from '../core/observations';

/** One step of preparing, as the settings ask for it. */
export interface Transform {
  /** Learns what `apply` needs. It is skipped where an earlier run's figures are given. */
  fit?(data: Observations): Preparation;
  /** Gives the matrix itself back if there is nothing to change. Absent if the step only selects. */
  apply?(data: Observations, learnt: Preparation, notes: string[]): Matrix;
  /** Leaves rows or columns out, of the raw data too. */
  select?(data: Observations, learnt: Preparation): Observations;
  /** A fitted cell in the units before this step. Absent if the step cannot be undone. */
  invert?(value: number, row: number, column: number, learnt: Preparation): number;
  /** The field of `Preparation` that `fit` fills, and the axis that it has one number for, if it is a list. */
  learns?: { field: keyof Preparation; along?: Axis };
}

/** Undefined if the settings do not ask for the step. */
export type TransformFactory = (settings: PrepareSettings) => Transform | undefined;
