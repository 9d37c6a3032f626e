import type { DenseMatrix } from '../../core/matrix';
import type { Kernels } from '../../kernels/bindings.generated';
import { SIDES, type BySide, type FactorSide } from '../sides';

/** Adds l1·Σx + ½·l2·Σx² to the objective. So l1 joins the gradient, and l2·I joins the Gram matrix of the update. */
export interface Penalty {
  l1: number;
  l2: number;
}

/** All that is asked of one factor besides fitting the data. Whatever changes a factor asks this first. */
export interface Constraint {
  /** Whether the component must keep the values that it was given. */
  isFrozen(component: number): boolean;
  /** The whole factor, if every component is frozen. It is then not solved for. */
  given?: DenseMatrix;
  /** Pushes the factor on along its last move, and projects it back to where the constraint holds. */
  extrapolate(kernels: Kernels, push: Parameters<Kernels['extrapolate']>[0]): void;
  /** In true units. */
  penalty: Penalty;
  /** Whether the constraint still holds after a component is multiplied by a positive number. */
  allowsRescaling: boolean;
  /** Whether it still holds after components change places. */
  allowsReordering: boolean;
}

export type Constraints = BySide<Constraint>;

export function solvedSides(constraints: Constraints): FactorSide[] {
  return SIDES.filter((side) => !constraints[side].given);
}

/** With only one factor to solve for, the problem is convex. */
export function isOneSided(constraints: Constraints): boolean {
  return solvedSides(constraints).length === 1;
}

export function isFrozen({ w, h }: Constraints, component: number): boolean {
  return w.isFrozen(component) || h.isFrozen(component);
}

export function hasPenalty({ penalty }: Constraint): boolean {
  return penalty.l1 + penalty.l2 > 0;
}

export function isPenalised({ w, h }: Constraints): boolean {
  return hasPenalty(w) || hasPenalty(h);
}

/** Whether (t·wⱼ, hⱼ/t) is allowed wherever (wⱼ, hⱼ) is. */
export function allowsRescaling({ w, h }: Constraints): boolean {
  return w.allowsRescaling && h.allowsRescaling;
}

/** Whether (t·wⱼ, hⱼ/t) is allowed and has the same objective too. */
export function isScaleFree(constraints: Constraints): boolean {
  return allowsRescaling(constraints) && !isPenalised(constraints);
}

export function isOrderFree({ w, h }: Constraints): boolean {
  return w.allowsReordering && h.allowsReordering;
}
