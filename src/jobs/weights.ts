import { uncertaintyOf, WEAK_FACTOR } from '../analysis/uncertainty';
import type { WeightSettings } from '../contract/options/weights';
import { AXES, AXIS_NOUN, otherAxis, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { pairLabels } from '../core/match-labels';
import { cellAt, denseMatrix, type DenseMatrix, type Matrix } from '../core/matrix';
import { transposed, type Observations } from '../core/observations';
import { count, digits, list, quote } from '../core/wording';
import { MOST_WEIGHTED_CELLS } from '../solver/weights/weighting';
import type { JobContext } from './job-context';
import { lyingLike, positionsIn, readSecondTable, type SecondInput } from './second-input';

export interface GivenWeights {
  weights: DenseMatrix;
  notes: string[];
}

/** What a file says of each cell of the data. */
interface CellValues {
  at: (row: number, column: number) => number;
  notes: string[];
}

/** The weights that the settings name, in the order of the data. */
export async function readWeights(
  data: Observations,
  samples: Axis,
  { uncertainty, weights, weak = [] }: WeightSettings,
  job: JobContext,
): Promise<GivenWeights | undefined> {
  if (uncertainty && weights)
    throw new InputError('A weight is 1/uncertainty², so give --uncertainty or --weights, not both.');
  const path = uncertainty ?? weights;
  if (!path) {
    if (weak.length > 0)
      throw new InputError('--weak triples uncertainties, and none are given. Add --uncertainty FILE.');
    return undefined;
  }
  const { rows, columns } = data.matrix;
  if (rows * columns > MOST_WEIGHTED_CELLS) {
    throw new InputError(
      `Weights are held for every cell, and ${rows} × ${columns} is over the limit of ${digits(MOST_WEIGHTED_CELLS)}. Fit a part of the data, or fit without weights.`,
    );
  }
  const input = await readSecondTable(path, uncertainty ? '--uncertainty' : '--weights', job);
  const short = uncertainty ? fromDetectionLimits(data, samples, input) : perRowOrColumn(data, input);
  const given = short ?? perCell(data, input);
  const features = otherAxis(samples);
  const isWeak = weakFeatures(data, features, weak);

  const found = denseMatrix(rows, columns);
  for (let row = 0, index = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, index++) {
      if (Number.isNaN(cellAt(data.matrix, row, column))) continue;
      const value = given.at(row, column);
      const weight = uncertainty ? 1 / value ** 2 : value;
      if (!(value >= 0 && weight < Infinity)) throw refusal(data, input.title, row, column, value, !!uncertainty);
      found.values[index] = isWeak.has(features === 'rows' ? row : column) ? weight / WEAK_FACTOR ** 2 : weight;
    }
  }
  const weakened = weak.length > 0 ? [`The uncertainties of ${list(weak.map(quote))} were tripled, as asked.`] : [];
  return { weights: found, notes: [...input.notes, ...given.notes, ...weakened] };
}

function perCell({ matrix, labels }: Observations, given: SecondInput<Matrix>): CellValues {
  const input = lyingLike(given, labels, matrix);
  const [rows, columns] = AXES.map((axis) => positionsIn(input, axis, labels[axis], matrix[axis]));
  return {
    at: (row, column) => cellAt(input.matrix, rows.positions[row], columns.positions[column]),
    notes: [...rows.notes, ...columns.notes],
  };
}

/** PMF's short form: a row of detection limits and a row of error percents, with a column for each species. */
function fromDetectionLimits(
  { matrix, labels }: Observations,
  samples: Axis,
  given: SecondInput<Matrix>,
): CellValues | undefined {
  const features = otherAxis(samples);
  const input = given.matrix.rows === 2 ? given : { ...given, ...transposed(given) };
  if (input.matrix.rows !== 2 || matrix.rows === 2 || matrix.columns === 2) return undefined;
  const { positions, notes } = positionsIn(input, 'columns', labels[features], matrix[features]);
  return {
    at(row, column) {
      const feature = positions[features === 'rows' ? row : column];
      const [limit, percent] = [cellAt(input.matrix, 0, feature), cellAt(input.matrix, 1, feature)];
      return limit >= 0 && percent >= 0
        ? uncertaintyOf(cellAt(matrix, row, column), limit, percent)
        : Math.min(limit, percent);
    },
    notes: [...notes, `${input.title}: Its two rows were read as detection limits and error percents.`],
  };
}

function perRowOrColumn({ matrix, labels }: Observations, given: SecondInput<Matrix>): CellValues | undefined {
  const lying: Axis = given.matrix.columns === 1 ? 'rows' : 'columns';
  if (given.matrix[otherAxis(lying)] !== 1) return undefined;
  const fit = (axis: Axis): number =>
    (pairLabels(labels[axis], given.labels[lying])?.matched ?? 0) + +(matrix[axis] === given.matrix[lying]);
  const axis = fit(otherAxis(lying)) > fit(lying) ? otherAxis(lying) : lying;
  const { positions, notes } = positionsIn(given, lying, labels[axis], matrix[axis]);
  return {
    at(row, column) {
      const position = positions[axis === 'rows' ? row : column];
      return lying === 'rows' ? cellAt(given.matrix, position, 0) : cellAt(given.matrix, 0, position);
    },
    notes: [...notes, `${given.title}: It gives one weight to each of the ${count(matrix[axis], AXIS_NOUN[axis])}.`],
  };
}

function weakFeatures({ labels }: Observations, features: Axis, names: string[]): Set<number> {
  return new Set(
    names.flatMap((name) => {
      const positions = labels[features]?.flatMap((label, position) => (label === name ? [position] : [])) ?? [];
      if (positions.length > 0) return positions;
      const known = labels[features] ? `They are ${list(labels[features].map(quote))}.` : 'They have no labels.';
      throw new InputError(`--weak names ${quote(name)}, which is none of the data's ${features}. ${known}`);
    }),
  );
}

function refusal(
  { labels }: Observations,
  title: string,
  row: number,
  column: number,
  value: number,
  isUncertainty: boolean,
): InputError {
  const place = (axis: Axis, at: number): string =>
    `${AXIS_NOUN[axis]} ${at + 1}${labels[axis] ? ` (${quote(labels[axis][at])})` : ''}`;
  const [noun, rule] = isUncertainty ? ['uncertainty', 'above 0'] : ['weight', '0 or more'];
  return new InputError(
    `${title}: the ${noun} of ${place('rows', row)}, ${place('columns', column)} is ${Number.isNaN(value) ? 'missing' : value}. It must be ${rule} wherever the data has a value.`,
  );
}
