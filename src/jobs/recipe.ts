import type { AppliedRecipe } from '../contract/meaning';
import type { FitOptions } from '../contract/options/fit';
import type { Axis } from '../core/axis';
import type { Loaded } from './load';

export interface WithRecipe<Options> {
  /** The recipe's options, overruled by the given ones. `recipe` is never `auto`. */
  options: Options;
  recipe?: AppliedRecipe;
  samples: Axis;
  notes: string[];
}

export function applyRecipe<Options extends FitOptions>(
  { info }: Loaded,
  given: Options,
  knownSamples?: Axis,
): WithRecipe<Options> {
  return {
    options: { ...given, recipe: 'none' },
    samples: given.samples ?? knownSamples ?? info.autoRecipe.samples,
    notes: [],
  };
}
