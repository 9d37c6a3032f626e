import type { ByAxis } from '../../core/axis';
import type { Matrix } from '../../core/matrix';
import type { Observations } from '../../core/observations';
import { summarize, type Summary } from '../../core/summary';
import { kindOfLabels, type LabelKind } from './label-kinds';
import { sampleBlock, sampleValues, sizesOf, type Sizes } from './sample';

/** All that the choice of a recipe goes by. The file's name is not among it. */
export interface Evidence {
  data: Observations;
  format: string;
  summary: Summary;
  labels: ByAxis<LabelKind>;
  /** A part of the matrix. */
  block: Matrix;
  sizes: ByAxis<Sizes>;
  /** Some of the values that are not zero. */
  values: number[];
  isWhole: boolean;
  /** The share of all cells that are neither zero nor missing. */
  filled: number;
}

export function gatherEvidence(data: Observations, format: string): Evidence {
  const { matrix, labels } = data;
  const summary = summarize(matrix);
  const [block, values] = [sampleBlock(matrix), sampleValues(matrix)];
  return {
    data,
    format,
    summary,
    labels: { rows: kindOfLabels(labels.rows), columns: kindOfLabels(labels.columns) },
    block,
    sizes: sizesOf(block),
    values,
    isWhole: values.length > 0 && values.every(Number.isInteger),
    filled: summary.nonzero / (matrix.rows * matrix.columns),
  };
}
