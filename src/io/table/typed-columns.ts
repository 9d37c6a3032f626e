import type { ReadOptions } from '../../contract/reading';
import type { Annotation } from '../../core/annotation';
import { InputError } from '../../core/errors';
import { denseMatrix } from '../../core/matrix';
import { emptyLog, type Contents } from '../contents';
import { checkDenseSize } from '../limits';

/** A column of a file that states its types. Dates are given as ISO 8601 text. NaN and null are missing. */
export type TypedColumn = {
  name: string;
  /** The file says that it names the rows, as a pandas index or R's row names do. */
  isIndex?: boolean;
} & (
  | { kind: 'number'; values: ArrayLike<number> }
  | { kind: 'text'; values: (string | null)[] }
  | { kind: 'boolean'; values: (boolean | null)[] }
);

/** Gives columns of equal length the roles that they would have in a CSV file. */
export function contentsOfColumns(columns: TypedColumn[], options: ReadOptions): Contents {
  const data = columns.filter((column) => column.kind === 'number' && !column.isIndex);
  if (data.length === 0) throw new InputError('No column holds numbers.');
  const rows = data[0].values.length;
  checkDenseSize(rows, data.length);
  const matrix = denseMatrix(rows, data.length);
  data.forEach(({ values }, column) => {
    for (let row = 0; row < rows; row++) matrix.values[row * data.length + column] = Number(values[row]);
  });
  const cells = ({ values }: TypedColumn): string[] => Array.from<unknown>(values).map((cell) => `${cell ?? ''}`);
  const index =
    options.labelColumns === 0
      ? undefined
      : (columns.find(({ isIndex }) => isIndex) ?? (columns[0].kind === 'text' ? columns[0] : undefined));
  const others = columns
    .filter((column) => column.kind !== 'number' && column !== index)
    .map((column): Annotation => ({ kind: 'category', name: column.name, values: cells(column) }));
  return {
    ...emptyLog(),
    matrix,
    labels: { rows: index ? cells(index) : null, columns: data.map(({ name }) => name) },
    annotations: { rows: others, columns: [] },
  };
}
