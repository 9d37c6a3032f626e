import type { Preparation, PrepareSettings } from '../contract/preparation';
import type { Axis } from '../core/axis';
import type { Observations } from '../core/observations';
import { absent } from './absent';
import { checkUnits } from './check-units';
import { notesOnDominance } from './dominant-columns';
import { log1p } from './log1p';
import { negatives } from './negatives';
import { normalize } from './normalize';
import { scale } from './scale';
import { tfidf } from './tfidf';
import type { Transform, TransformFactory } from './transform';
import { unitVariance } from './unit-variance';
import { variableFeatures } from './variable-features';
import { momentsAlong } from './moments';

/** In the order in which they are applied. */
const TRANSFORMS: TransformFactory[] = [
  absent,
  negatives,
  normalize,
  variableFeatures,
  log1p,
  tfidf,
  scale,
  unitVariance,
];

export interface Prepared {
  /** What is factorized. */
  data: Observations;
  /** The same rows and columns before preparing. */
  raw: Observations;
  preparation: Preparation;
  notes: string[];
}

export type CellInverse = (value: number, row: number, column: number) => number;

export function transformsFor(settings: PrepareSettings): Transform[] {
  return TRANSFORMS.flatMap((factory) => factory(settings) ?? []);
}

/**
 * The matrix is the raw one itself if nothing is to be done. What `learnt` holds is used in place of figures from this
 * data, so it must be in the order of this data's rows or columns.
 */
export function prepare(loaded: Observations, settings: PrepareSettings, learnt: Preparation = {}): Prepared {
  checkUnits(loaded, settings);
  const preparation: Preparation = {};
  const notes: string[] = [];
  let [data, raw] = [loaded, loaded];
  for (const transform of transformsFor(settings)) {
    if (transform.learns) {
      const { field, from, fit } = transform.learns;
      Object.assign(preparation, { [field]: learnt[field] ?? fit(momentsAlong(data.matrix, from)) });
    }
    raw = transform.select?.(raw, preparation) ?? raw;
    data = applied(transform, data, preparation, notes);
  }
  // Weights already say how much each column counts, and so does a recipe, which always says where the samples are.
  if (!data.weights && !settings.samples) notes.push(...notesOnDominance(data));
  return { data, raw, preparation, notes };
}

export function applied(transform: Transform, data: Observations, learnt: Preparation, notes: string[]): Observations {
  notes.push(...(transform.describe?.(data, learnt) ?? []));
  const kept = transform.select?.(data, learnt) ?? data;
  return transform.apply ? { ...kept, matrix: transform.apply(kept, learnt, notes) } : kept;
}

/** Takes a fitted cell back to the file's units. Undefined if a step cannot be undone. */
export function inverseOf(settings: PrepareSettings, learnt: Preparation): CellInverse | undefined {
  const backwards = transformsFor(settings).reverse();
  if (backwards.some((transform) => !transform.invert)) return undefined;
  return (value, row, column) =>
    backwards.reduce((undone, transform) => transform.invert?.(undone, row, column, learnt) ?? undone, value);
}

/**
 * What new data takes over from a run that was prepared with `earlier`, in the steps that both have: single numbers,
 * and lists along the shared axis, of which `kept` picks and orders the entries. Other lists are learnt anew.
 */
export function carryOver(
  learnt: Preparation,
  earlier: PrepareSettings,
  now: PrepareSettings,
  shared: Axis,
  kept: number[],
): Preparation {
  const before = transformsFor(earlier).flatMap(({ learns }) => learns ?? []);
  const carried: Record<string, number | number[]> = {};
  for (const { field, from, perPosition } of transformsFor(now).flatMap(({ learns }) => learns ?? [])) {
    const value = learnt[field];
    if (value === undefined || !before.some((step) => step.field === field && step.from === from)) continue;
    if (!Array.isArray(value)) carried[field] = value;
    else if (perPosition && from === shared) carried[field] = kept.map((position) => value[position]);
  }
  return carried;
}
