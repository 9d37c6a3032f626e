import type { DenseMatrix } from '../../core/matrix';
import type { Observations } from '../../core/observations';
import { quote } from '../../core/wording';
import type { ReadingLog } from '../contents';
import { isSummaryName, isTotalName } from './names';

/** Totals are often rounded, or were summed before the rows above were. */
const TOLERANCE = 0.005;

/** A last row goes only if both its label and its values say that it is a total. With less, there is just a note. */
export function endsInTotal(
  table: Observations<DenseMatrix>,
  keep: boolean | undefined,
  { notes, guesses }: ReadingLog,
): boolean {
  const { matrix } = table;
  const rowLabels = table.labels.rows;
  const { rows, columns } = matrix;
  const label = rowLabels?.at(-1) ?? '';
  const isNamed = (label === '' && !!rowLabels?.at(-2)) || isTotalName(label) || isTotalName(label.split(' ')[0]);
  if (rows > 2 && isNamed && lastRowIsSum(matrix, TOLERANCE)) {
    guesses.push({ option: 'keepTotals', value: !!keep, alternatives: [!keep] });
    if (keep) return false;
    notes.push(
      `Left out the last row${label && `, ${quote(label)}`}, which is the total of those above. --keep-totals keeps it.`,
    );
    return true;
  }
  const summary = rowLabels?.slice(-4).find(isSummaryName);
  if (summary || (rows > 3 && columns > 1 && lastRowIsSum(matrix, 1e-9))) {
    const [which, id] = summary ? [`Row ${quote(summary)}`, quote(summary)] : ['The last row', rows];
    notes.push(`${which} looks like a total or a summary, and is read as data. --drop-rows ${id} leaves it out.`);
  }
  return false;
}

function lastRowIsSum({ rows, columns, values }: DenseMatrix, tolerance: number): boolean {
  const last = (rows - 1) * columns;
  let matches = 0;
  for (let column = 0; column < columns; column++) {
    const total = values[last + column];
    if (Number.isNaN(total)) continue;
    let sum = 0;
    for (let index = column; index < last; index += columns) sum += values[index] || 0;
    if (Math.abs(sum - total) > tolerance * Math.abs(sum)) return false;
    if (sum !== 0) matches++;
  }
  return matches > 0;
}
