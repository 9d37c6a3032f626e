import type { ReadOptions } from '../../contract/reading';
import { locate, withStream, type Input } from '../input';
import { TableBuilder } from '../table/builder';
import { withPlanner, type Planner } from '../table/planner';
import type { ReadingLog, Contents } from '../types';
import { unwrapArrayLiteral } from './array-literal';
import { detectDelimiter, parseDelimiter, reportDelimiter, statedDelimiter } from './delimiter';
import { TextBytes } from './encoding';
import { checkGctRows, parseGct } from './gct';
import { lineBlocks, takeLine } from './lines';
import { PlainRows } from './plain-rows';
import { RowSplitter, splitSample } from './row-splitter';
import { sampleLines } from './sample-lines';
import { needsWideGaps, WIDE_GAP } from './wide-gaps';

/** `usePlainRows` is off only in the tests that hold the fast reader to the general one. */
export function readDelimited(input: Input, options: ReadOptions, usePlainRows = true): Promise<Contents> {
  return withPlanner(options, (planner) =>
    withStream(input, async (stream) => {
      const source = await TextBytes.open(stream, options.encoding);
      const text = options.delimiter === undefined && (await unwrapArrayLiteral(source.stream));
      if (!text) return readText(source, planner, options, usePlainRows);
      const unwrapped = await locate({ name: input.name, text }, input.hooks);
      const contents = await readDelimited(unwrapped, {
        header: false,
        ...options,
        delimiter: 'tab',
        decimal: '.',
        encoding: undefined,
      });
      const guesses = contents.guesses.filter(({ option }) => option !== 'delimiter');
      return { ...contents, guesses, notes: ['The text is an array in brackets.', ...contents.notes] };
    }),
  );
}

async function readText(
  source: TextBytes,
  planner: Planner,
  options: ReadOptions,
  usePlainRows: boolean,
): Promise<Contents> {
  const lines = await sampleLines(source, options.skipRows ?? 0);
  const gct = parseGct(lines);
  const stated = statedDelimiter(lines[0]);
  if (stated) lines.shift();
  const delimiter =
    options.delimiter === undefined
      ? gct
        ? '\t'
        : (stated ?? detectDelimiter(lines))
      : parseDelimiter(options.delimiter);
  const separator = delimiter === ' ' && needsWideGaps(lines) ? WIDE_GAP : delimiter;
  const sample = splitSample(lines, separator);
  const splitter = new RowSplitter(separator);
  const table = new TableBuilder(planner.plan(sample, { delimiter, declared: gct }), planner, options);
  const plainRows = usePlainRows && separator !== WIDE_GAP && new PlainRows(table, delimiter, source);

  const cursor = { at: 0, line: 1 };
  const { firstDataLine } = table.layout;
  for await (const block of lineBlocks(source.stream)) {
    for (cursor.at = 0; cursor.at < block.length;) {
      if (plainRows && cursor.line >= firstDataLine && splitter.isBetweenRows && table.takesPlainRows) {
        plainRows.read(block, cursor);
        if (cursor.at === block.length) break;
      }
      const line = takeLine(block, cursor, source);
      const row = line.number >= firstDataLine && splitter.push(line);
      if (row) table.add(row);
    }
  }
  splitter.end();
  if (gct) checkGctRows(gct, table.rows);

  const report: ReadingLog = { notes: [], guesses: [] };
  reportDelimiter(delimiter, options.delimiter === undefined, report);
  const contents = table.finish(report);
  source.report(contents);
  return contents;
}
