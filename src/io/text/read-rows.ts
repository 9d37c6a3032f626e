import type { Monitor } from '../../core/monitor';
import type { ByteSource } from '../byte-source';
import { withStream } from '../chunks';
import { commonest } from '../table/retype-columns';
import type { Row } from '../table/row';
import { statedDelimiter } from './delimiter';
import { TextBytes } from './encoding';
import { lineBlocks, takeLine, type TextLine } from './lines';
import { RowSplitter, splitSample } from './row-splitter';
import { sampleLines } from './sample-lines';

/** Every row of a text file, as text. It need hold no number, so the delimiter is the one that splits its lines alike. */
export function readTextRows(source: ByteSource, monitor: Monitor): Promise<Row[]> {
  return withStream(source, monitor, async (stream) => {
    const textBytes = await TextBytes.open(stream, undefined, true);
    const sample = (await sampleLines(textBytes, 0)).filter(({ text }) => text.trim() !== '').slice(0, 200);
    const stated = statedDelimiter(sample[0]);
    const splitter = new RowSplitter(stated ?? regularDelimiter(sample));
    const rows: Row[] = [];
    const cursor = { at: 0, line: 1 };
    for await (const block of lineBlocks(textBytes.stream)) {
      for (cursor.at = 0; cursor.at < block.length;) {
        const line = takeLine(block, cursor, textBytes);
        const row = !(stated && line.number === 1) && splitter.push(line);
        if (row) rows.push(row);
      }
    }
    splitter.end();
    return rows;
  });
}

function regularDelimiter(lines: TextLine[]): string {
  const splitsAlike = (delimiter: string): boolean => {
    const rows = splitSample(lines, delimiter, { isTrial: true }).filter(({ cells }) => !cells[0].startsWith('#'));
    const usual = commonest(rows.map(({ cells }) => cells.length)) ?? 1;
    const alike = rows.filter(({ cells }) => cells.length === usual);
    // "B cell" and "T cell" are a list of classes. Columns between spaces start with names that do not repeat.
    if (delimiter === ' ' && new Set(alike.map(({ cells }) => cells[0])).size < alike.length) return false;
    return usual > 1 && alike.length >= Math.min(0.8 * rows.length, rows.length - 1);
  };
  return ['\t', ';', ',', '|', ' '].find(splitsAlike) ?? '\t';
}
