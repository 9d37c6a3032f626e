import type { Doubt, RecipeChoice } from '../contract/meaning';
import type { FitSettings } from '../contract/options/fit';
import { RECIPE_LABELS } from '../contract/options/recipe';
import type { DataInfo } from '../contract/run';
import { AXES, AXIS_NOUN, otherAxis, type Axis } from '../core/axis';
import { axisTotals } from '../core/axis-totals';
import { componentOf, factorAlong, type Factors } from '../core/factors';
import type { Observations } from '../core/observations';
import { selectFrom } from '../core/select';
import { centred, cosine, dot } from '../core/vectors';
import { count, quote } from '../core/wording';

/** A component is a single row or column if that holds this share of its squared norm… */
const SINGLE_SHARE = 0.9;
/** …and there are at least this many rows or columns for each component, or some would have to be. */
const LEAST_PER_COMPONENT = 3;
const DUPLICATE_CORRELATION = 0.98;
/** Any two short profiles may correlate by chance. */
const LEAST_FEATURES = 8;
/** Comparing all pairs of components is worth this many multiplications. */
const MOST_PAIR_WORK = 2e8;

interface DoubtContext {
  /** As fitted. */
  data: Observations;
  settings: FitSettings;
  samples: Axis;
  info: Pick<DataInfo, 'autoRecipe' | 'input'>;
}

/** Reasons to distrust the components of a free fit. `factors` are as fitted. */
export function findDoubts(factors: Factors, context: DoubtContext): Doubt[] {
  const components = (axis: Axis): Float64Array[] => {
    const factor = factorAlong(factors, axis);
    return Array.from({ length: factor.columns }, (_, k) => componentOf(factor, k));
  };
  const along = { rows: components('rows'), columns: components('columns') };
  return [
    ...AXES.flatMap((axis) => singles(along[axis], axis, context)),
    ...duplicates(along[otherAxis(context.samples)], context),
    ...empties(along, context),
  ];
}

function singles(components: Float64Array[], axis: Axis, context: DoubtContext): Doubt[] {
  const { data, samples } = context;
  // With weights, a profile is in the file's units, where one feature may well be the largest by far.
  if (data.matrix[axis] < LEAST_PER_COMPONENT * components.length || (data.weights && axis !== samples)) return [];
  const found = components.flatMap((values, component) => {
    const position = values.reduce((best, value, at) => (value > values[best] ? at : best), 0);
    return values[position] ** 2 > SINGLE_SHARE * dot(values, values) ? [{ component, position }] : [];
  });
  if (found.length === 0) return [];
  const [{ component, position }] = found;
  const label = data.labels[axis]?.[position];
  const name = `${AXIS_NOUN[axis]} ${label === undefined ? position + 1 : quote(label)}`;
  const others = found.length > 1 ? ` The same holds for ${count(found.length - 1, 'other component')}.` : '';
  return [
    {
      message: `Component ${component + 1} is little more than one ${name.replace(' ', ', ')}.${others}`,
      remedy: remedyForSingle(axis, label, context),
    },
  ];
}

function remedyForSingle(
  axis: Axis,
  label: string | undefined,
  { data, settings, samples, info }: DoubtContext,
): Doubt['remedy'] {
  if (settings.recipe === 'none' && info.autoRecipe.name !== 'none' && !data.weights)
    return recipeRemedy(info.autoRecipe);
  const isScaled = data.weights || settings.scale !== 'none' || settings.unitVariance !== 'none';
  if (!isScaled && settings.loss === 'frobenius') return { label: `Weigh all ${axis} alike`, fit: { scale: axis } };
  if (axis !== samples || label === undefined) return lowerRank(settings);
  const { read } = info.input;
  const option = (axis === 'rows') === !read.transpose ? 'dropRows' : 'dropColumns';
  return { label: `Leave out ${quote(label)}`, read: { [option]: [...(read[option] ?? []), label] } };
}

function recipeRemedy({ name }: RecipeChoice): Doubt['remedy'] {
  return { label: `Fit as “${RECIPE_LABELS[name]}”`, fit: { recipe: 'auto' } };
}

function lowerRank({ rank }: FitSettings): Doubt['remedy'] {
  return rank > 1 ? { label: `Try rank ${rank - 1}`, fit: { rank: rank - 1 } } : undefined;
}

function duplicates(profiles: Float64Array[], { data, settings }: DoubtContext): Doubt[] {
  const { length } = profiles[0];
  if (data.weights || length < LEAST_FEATURES || length * profiles.length ** 2 > MOST_PAIR_WORK) return [];
  const deviations = profiles.map(centred);
  for (let a = 0; a < profiles.length; a++) {
    for (let b = a + 1; b < profiles.length; b++) {
      const alike = cosine(deviations[a], deviations[b]);
      if (alike < DUPLICATE_CORRELATION) continue;
      const message = `Components ${a + 1} and ${b + 1} have nearly the same profile (correlation ${alike.toFixed(3)}), so the split between them is uncertain.`;
      return [{ message, remedy: lowerRank(settings) }];
    }
  }
  return [];
}

/** An empty row or column gets zeros in every component, so only those need be looked at. */
function empties(along: Record<Axis, Float64Array[]>, { data: { matrix } }: DoubtContext): Doubt[] {
  const counts = AXES.flatMap((axis) => {
    const unreached = [...along[axis][0].keys()].filter((at) => along[axis].every((values) => values[at] === 0));
    if (unreached.length === 0) return [];
    const filled = axisTotals(selectFrom(matrix, axis, unreached), axis, (value) => +(value !== 0));
    const empty = filled.filter((cells) => cells === 0).length;
    return empty > 0 ? [count(empty, `empty ${AXIS_NOUN[axis]}`)] : [];
  });
  if (counts.length === 0) return [];
  const message = `The matrix has ${counts.join(' and ')}, which no component can describe.`;
  return [{ message, remedy: { label: 'Leave them out', read: { dropEmpty: true } } }];
}
