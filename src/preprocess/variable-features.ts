import { AXIS_NOUN, otherAxis, AXES, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import type { Matrix } from '../core/matrix';
import { select } from '../core/observations';
import { count } from '../core/wording';
import { meansAndVariances } from './moments';
import type { TransformFactory } from './transform';

/** The features with the highest means show the part of the variance that grows as mean². */
const LARGEST_FEATURES = 20;

export const variableFeatures: TransformFactory = ({ variableFeatures: wanted, samples }) => {
  if (!wanted) return undefined;
  if (!samples) {
    throw new InputError('--variable-features needs to know where the samples are. Give --samples rows or columns.', {
      option: 'samples',
      values: [...AXES],
    });
  }
  const axis = otherAxis(samples);
  return {
    learns: { field: 'features' },
    fit: ({ matrix }) => ({ features: mostOverdispersed(matrix, axis, wanted) }),
    select(data, { features = [] }) {
      // Without labels, nobody could tell which features were kept.
      const names =
        data.labels[axis] ?? Array.from({ length: data.matrix[axis] }, (_, at) => `${AXIS_NOUN[axis]} ${at + 1}`);
      return select({ ...data, labels: { ...data.labels, [axis]: names } }, axis, features);
    },
    apply({ matrix }, _, notes) {
      notes.push(`Only the ${count(matrix[axis], `most variable ${AXIS_NOUN[axis]}`)} were fitted.`);
      return matrix;
    },
    invert: (value) => value,
  };
};

/** As in cNMF: the Fano factor (variance / mean) over that expected at the feature's mean, A²·mean + B². */
function mostOverdispersed(matrix: Matrix, axis: Axis, wanted: number): number[] {
  const { means, variances } = meansAndVariances(matrix, axis);
  const varying = [...means.keys()].filter((feature) => means[feature] > 0 && variances[feature] > 0);
  if (varying.length === 0)
    throw new InputError('No feature varies, so none can be chosen. Give --variable-features 0.');
  const fano = variances.map((variance, feature) => variance / means[feature]);
  const largest = varying.toSorted((a, b) => means[b] - means[a]).slice(0, LARGEST_FEATURES);
  const slope = Math.min(...largest.map((feature) => fano[feature] / means[feature]));
  const floor = varying.map((feature) => fano[feature]).sort((a, b) => a - b)[varying.length >> 1];
  const excess = fano.map((own, feature) => own / (slope * means[feature] + floor));
  return varying
    .sort((a, b) => excess[b] - excess[a])
    .slice(0, wanted)
    .sort((a, b) => a - b);
}
