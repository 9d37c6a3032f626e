// A recipe's option gives way wherever it cannot stand beside one that the user gave.
import type { FitOptions } from '../../contract/options/fit';
import type { FactorizeOptions } from '../../contract/options/jobs';
import { flagOf } from '../../contract/options/spec';

type Name = keyof FitOptions;

interface Conflict {
  /** Options of the user's, each with the test of a value that conflicts. Any value that is set does, if `true`. */
  given: { [Option in keyof FactorizeOptions]: true | ((value: FactorizeOptions[Option]) => boolean) };
  yielding: Name[];
}

const isBaseline = (solver?: string): boolean => solver === 'multiplicative' || solver === 'gonzalez-zhang';

const RESHAPING: Name[] = ['normalize', 'log1p'];
const RESCALING: Name[] = ['scale', 'unitVariance', 'fileUnits'];
const LEAST_SQUARES_ONLY: Name[] = ['robust', 'lowestContribution', 'minVolume'];

const CONFLICTS: Conflict[] = [
  { given: { uncertainty: true, weights: true }, yielding: [...RESHAPING, ...RESCALING, 'loss'] },
  { given: { normalize: true, log1p: true, tfidf: true }, yielding: ['fileUnits'] },
  { given: { fileUnits: true }, yielding: RESHAPING },
  { given: { scale: true }, yielding: ['unitVariance'] },
  { given: { unitVariance: true }, yielding: ['scale'] },
  { given: { negatives: (policy) => policy === 'keep' }, yielding: [...RESHAPING, 'loss'] },
  { given: { loss: (loss) => loss === 'kl' }, yielding: [...LEAST_SQUARES_ONLY, 'negatives'] },
  { given: { solver: isBaseline }, yielding: LEAST_SQUARES_ONLY },
  { given: { solver: isBaseline, targetError: (error) => error !== undefined }, yielding: ['loss'] },
  { given: { robust: true, lowestContribution: true }, yielding: ['loss'] },
  { given: { sumToOne: true, unimodal: true, minVolume: true }, yielding: ['loss', 'lowestContribution'] },
  { given: { lowestContribution: true, known: true }, yielding: ['minVolume'] },
  { given: { initW: true }, yielding: ['init', 'restarts', 'variableFeatures'] },
  // Profiles in a file are in the units of the data as it was read.
  { given: { known: true }, yielding: [...RESHAPING, 'unitVariance'] },
];

/** What remains of a recipe's options beside the given ones, with a note for each that gave way. */
export function giveWay(recipe: FitOptions, given: FactorizeOptions): { options: FitOptions; notes: string[] } {
  let options = recipe;
  const notes: string[] = [];
  for (const conflict of CONFLICTS) {
    const cause = Object.entries(conflict.given).find(([name, test]) => {
      const value = given[name as keyof FactorizeOptions];
      if (value === undefined) return false;
      return test === true ? !!value && value !== 'none' : (test as (value: unknown) => boolean)(value);
    })?.[0];
    if (!cause) continue;
    const lost = conflict.yielding.filter((name) => name in options && given[name] === undefined);
    if (lost.length > 0) notes.push(`The recipe's ${lost.map(flagOf).join(', ')} gave way to ${flagOf(cause)}.`);
    options = without(options, conflict.yielding);
  }
  return { options, notes };
}

/** Fixed profiles leave nothing to start or restart, and keep their meaning only if any scaling is undone again. */
export function forProjection(recipe: FitOptions, given: FitOptions): FitOptions {
  const keepsUnits = given.fileUnits ?? recipe.fileUnits;
  return without(recipe, [
    ...RESHAPING,
    ...(keepsUnits ? [] : RESCALING),
    ...(['variableFeatures', 'init', 'restarts', 'minVolume', 'lowestContribution'] as const),
  ]);
}

function without(options: FitOptions, names: Name[]): FitOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name as Name)));
}
