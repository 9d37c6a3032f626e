import type { Source } from '../contract/reading';
import type { Annotation } from '../core/annotation';
import { AXIS_NOUN } from '../core/axis';
import { cellAt } from '../core/matrix';
import type { Monitor } from '../core/monitor';
import { readMatrix } from './read';

/** Every column of a table, its labels first. */
export async function readAnnotationTable(
  source: Source,
  monitor: Monitor,
): Promise<{ columns: Annotation[]; notes: string[] }> {
  const { matrix, labels, annotations, notes } = await readMatrix(
    source,
    { roles: 'by-name', keepTotals: true },
    monitor,
  );
  const numbers = Array.from({ length: matrix.columns }, (_, column): Annotation => {
    const cells = Array.from({ length: matrix.rows }, (_, row) => cellAt(matrix, row, column));
    const name = labels.columns?.[column] ?? `${AXIS_NOUN.columns} ${column + 1}`;
    return { kind: 'number', name, values: cells.map((cell) => (Number.isNaN(cell) ? null : cell)) };
  });
  const key: Annotation[] = labels.rows ? [{ kind: 'category', name: 'label', values: labels.rows }] : [];
  return { columns: [...key, ...(annotations?.rows ?? []), ...numbers], notes };
}
