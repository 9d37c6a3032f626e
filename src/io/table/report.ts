import type { Preview, ReadOptions } from '../../contract/reading';
import { count, list, quote } from '../../core/wording';
import type { ReadingLog } from '../contents';
import { makePreview } from '../preview';
import { describePosition } from '../selection';
import type { ColumnRole } from './columns';
import type { TableLayout } from './layout';
import { isAxisName, isIdName, isPositionName, isTotalName } from './names';
import { rowText } from './row';

/** Tells the user each decision in a layout, and how to overrule it. */
export function reportLayout(layout: TableLayout, options: ReadOptions, log: ReadingLog): void {
  const { mark, note } = layout.decimal;
  log.guesses.push({ option: 'decimal', value: mark, alternatives: [mark === '.' ? ',' : '.'] });
  if (note) log.notes.push(note);
  reportHead(layout, options, log);
  reportColumns(layout, options, log);
}

function reportHead(
  { head, unit, firstDataLine }: TableLayout,
  options: ReadOptions,
  { notes, guesses }: ReadingLog,
): void {
  const { header, evidence, doubtful, skipped } = head;
  const above = (header?.line ?? firstDataLine) - 1;
  const nearby = [...new Set([0, above - 1, above + 1, above + 2])].filter((rows) => rows >= 0 && rows !== above);
  guesses.push(
    { option: 'skipRows', value: above, alternatives: nearby },
    { option: 'header', value: !!header, alternatives: [!header] },
  );
  if (skipped.length > 0) {
    const shown = skipped.slice(0, 3).map((row) => `${quote(rowText(row))} (${unit} ${row.line})`);
    notes.push(
      `Left out ${count(skipped.length, unit)} above the data: ${shown.join(', ')}${skipped.length > 3 ? ' and more' : ''}.`,
    );
  }
  if (options.header !== undefined) return;
  if (!header) notes.push(`There is no header: ${unit} ${firstDataLine} is read as data.`);
  else if (evidence)
    notes.push(`The header is ${unit} ${header.line}, because ${evidence}. If it is data, give --header no.`);
  else notes.push(`The header is ${unit} ${header.line}.`);
  if (doubtful) {
    const remedy = header ? `--skip-rows ${doubtful.line - 1} --header yes` : '--header yes';
    notes.push(
      `The numbers on ${unit} ${doubtful.line} could be a header, such as wavelengths or years. If they are, give ${remedy}.`,
    );
  }
}

function reportColumns(
  { roles, names, head, shape }: TableLayout,
  options: ReadOptions,
  { notes, guesses }: ReadingLog,
): void {
  const withRole = (...wanted: ColumnRole[]): number[] =>
    [...roles.keys()].filter((column) => wanted.includes(roles[column]));
  const named = (columns: number[]): string => list(columns.map((column) => describePosition(names, column)));
  const leftOut = (columns: number[], noun: string, reason = ''): void => {
    if (columns.length > 0) notes.push(`Left out ${count(columns.length, noun)}${reason}: ${named(columns)}.`);
  };

  const labels = withRole('label');
  const value =
    options.labelColumns ??
    (labels.length > 0 ? labels[labels.length - 1] + 1 - roles.findIndex((role) => role !== 'empty') : 0);
  const alternatives = [0, 1, 2, 3].filter((other) => other !== value && other < roles.length);
  guesses.push({ option: 'labelColumns', value, alternatives });
  if (labels.length > 0 && options.labelColumns === undefined) {
    const remedy = labels.some((column) => shape.numericColumns.includes(column))
      ? ' If those numbers are data, set --label-columns.'
      : '';
    notes.push(`Row labels come from ${labels.length > 1 ? 'columns' : 'column'} ${named(labels)}.${remedy}`);
  }
  leftOut(withRole('text', 'annotation'), 'column', ' of text or dates');
  leftOut(withRole('empty'), 'empty column');
  leftOut(withRole('dropped'), 'column', ', as asked');

  const data = withRole('data');
  const countsRows = (column: number): boolean =>
    head.body.length > 4 &&
    head.body.every((row, index) => Number(row.cells[column]) === Number(head.body[0].cells[column]) + index);
  const suspects = data.filter((column, index) => {
    const name = names?.[column] ?? '';
    return (
      isIdName(name) ||
      isTotalName(name) ||
      isAxisName(name) ||
      isPositionName(name) ||
      (index === 0 && countsRows(column))
    );
  });
  if (suspects.length > 0 && suspects.length < data.length) {
    const [subject, verb] = suspects.length > 1 ? ['Columns', 'are'] : ['Column', 'is'];
    notes.push(
      `${subject} ${named(suspects)} may be an index, an axis or a total, but ${verb} read as data. --drop-columns leaves columns out.`,
    );
  }
}

export function previewOfLayout({ roles, names, head }: TableLayout): Preview {
  return makePreview(
    names,
    { rows: head.body.length, columns: roles.length },
    (column) => (roles[column] === 'annotation' ? 'text' : roles[column]),
    (row, column) => head.body[row].cells[column] ?? '',
  );
}
