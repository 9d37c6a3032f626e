import type { ReadOptions } from '../../contract/reading';
import { count, quote } from '../../core/wording';
import type { ReadingLog } from '../contents';
import type { TableLayout } from './layout';
import { rowText } from './row';

/** Tells the user each decision in a layout, and how to overrule it. */
export function reportLayout(layout: TableLayout, options: ReadOptions, log: ReadingLog): void {
  const { mark, note } = layout.decimal;
  log.guesses.push({ option: 'decimal', value: mark, alternatives: [mark === '.' ? ',' : '.'] });
  if (note) log.notes.push(note);
  reportHead(layout, options, log);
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
