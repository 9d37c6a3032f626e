import { AXES, type Axis } from '../../core/axis';
import { PREPARE_DEFAULTS, type PrepareSettings } from '../preparation';
import { SOLVE_DEFAULTS, type SolveSettings } from '../solution';
import { GAP_OPTIONS, type GapSettings } from './gaps';
import { PREPARE_OPTIONS } from './prepare';
import { RECIPE_OPTIONS, type RecipeSettings } from './recipe';
import { SOLVE_OPTIONS } from './solve';
import type { OptionTable } from './spec';
import { WEIGHT_OPTIONS, type WeightSettings } from './weights';

interface RestartSettings {
  restarts: number;
  clusterAxis?: Axis;
}

/** Everything that decides a fit, with the defaults filled in. */
export type FitSettings = RecipeSettings &
  SolveSettings &
  PrepareSettings &
  GapSettings &
  WeightSettings &
  RestartSettings;
export type FitOptions = Partial<FitSettings>;

export const FIT_DEFAULTS: Omit<FitSettings, 'rank'> = {
  recipe: 'none',
  ...SOLVE_DEFAULTS,
  ...PREPARE_DEFAULTS,
  restarts: 1,
};

export const RESTART_OPTIONS: OptionTable<RestartSettings> = {
  restarts: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: FIT_DEFAULTS.restarts,
    label: 'Restarts',
    description: 'Fit this many times from different starts, keep the best, and report stability.',
  },
  clusterAxis: {
    type: 'choice',
    choices: AXES,
    unset: 'the samples, or else columns',
    label: 'Cluster the',
    description: 'What the consensus matrix and the cophenetic correlation are about.',
  },
};

export const FIT_OPTIONS: OptionTable<FitSettings> = {
  ...RECIPE_OPTIONS,
  ...SOLVE_OPTIONS,
  ...PREPARE_OPTIONS,
  ...GAP_OPTIONS,
  ...WEIGHT_OPTIONS,
  ...RESTART_OPTIONS,
};
