import { withStream, type Input } from '../input';
import { TableBuilder } from '../table/builder';
import { withPlanner, type Planner } from '../table/planner';
import type { Contents, ReadOptions, Report } from '../types';
import { detectDelimiter, parseDelimiter, reportDelimiter, statedDelimiter } from './delimiter';
import { TextBytes } from './encoding';
import { checkGctRows, parseGct } from './gct';
import { lineBlocks, takeLine } from './lines';
import { PlainRows } from './plain-rows';
import { RowSplitter, splitSample } from './row-splitter';
import { sampleLines } from './sample-lines';

/** `usePlainRows` is off only in the tests that hold the fast reader to the general one. */
export function readDelimited(input: Input, options: ReadOptions, usePlainRows = true): Promise<Contents> {
  return withPlanner(options, (planner) =>
    withStream(input, async (stream) =>
      readText(await TextBytes.open(stream, options.encoding), planner, options, usePlainRows),
    ),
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
  const sample = splitSample(lines, delimiter);
  const splitter = new RowSplitter(delimiter);
  if (sample.length < 3) {
    // With so little to go on, a bad quote explains more than the planner could.
    const trial = new RowSplitter(delimiter);
    lines.forEach((line) => trial.push(line));
    trial.end();
  }
  const table = new TableBuilder(planner.plan(sample, { delimiter, declared: gct }), planner, options);
  const plainRows = new PlainRows(table, delimiter, source);

  const cursor = { at: 0, line: 1 };
  const { firstDataLine } = table.layout;
  for await (const block of lineBlocks(source.stream)) {
    for (cursor.at = 0; cursor.at < block.length;) {
      if (usePlainRows && cursor.line >= firstDataLine && splitter.isBetweenRows && table.takesPlainRows) {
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

  const report: Report = { notes: [], guesses: [] };
  reportDelimiter(delimiter, options.delimiter === undefined, report);
  const contents = table.finish(report);
  source.report(contents);
  return contents;
}
