import type { OptionTable } from './spec';

export const RECIPES = [
  'none',
  'auto',
  'counts',
  'single-cell',
  'text',
  'measurements',
  'ratings',
  'pmf',
  'spectra',
  'signatures',
] as const;

export type RecipeName = Exclude<(typeof RECIPES)[number], 'auto'>;

export interface RecipeSettings {
  /** A run has the recipe that `auto` chose. */
  recipe: (typeof RECIPES)[number];
}

export const RECIPE_LABELS: Record<(typeof RECIPES)[number], string> = {
  none: 'As it is',
  auto: 'Automatic',
  counts: 'Counts',
  'single-cell': 'Single cells',
  text: 'Words in documents',
  measurements: 'Measurements',
  ratings: 'Ratings',
  pmf: 'Sources, with uncertainties (PMF)',
  spectra: 'Spectra',
  signatures: 'Mutational signatures',
};

export const RECIPE_OPTIONS: OptionTable<RecipeSettings> = {
  recipe: {
    type: 'choice',
    choices: RECIPES,
    choiceLabels: RECIPE_LABELS,
    default: 'none',
    label: 'Recipe',
    description: 'The usual options for a kind of data. auto works out the kind. Any other option overrules it.',
  },
};
