import { denseMatrix } from '../../core/matrix';
import { CHUNK_BYTES, type ByteStream } from '../byte-stream';
import { withStream } from '../chunks';
import { emptyLog, observationsOf, type Contents } from '../contents';
import type { Reader } from '../format';
import { unguardFormula } from '../formula-guard';
import { checkDenseSize } from '../limits';
import { ValueStore } from '../value-store';
import { BYTE_ORDER_MARK, PLAIN_WORD } from '../write-csv';
import { DELIMITED } from './format';
import { LF } from './lines';
import { scanNumber } from './scan-number';

const QUOTE = 0x22;
const COMMA = 0x2c;
const POINT = 0x2e;

/** What the readers of a cell or a row give in place of the position after it. */
const CUT_SHORT = -1;
const NOT_AS_WRITTEN = -2;

const LAYOUT = { delimiter: ',', decimal: '.', skipRows: 0, header: true, labelColumns: 1, keepTotals: true } as const;

/**
 * The inverse of `csvChunks` for a matrix with both labels and an empty corner. It guesses nothing, so a label may be
 * any text. A file that another program has saved since goes to the general reader, which is told the layout.
 */
export const readWrittenCsv: Reader = async (source, _options, monitor) =>
  (await withStream(source, monitor, readAsWritten)) ?? (await DELIMITED.load())(source, LAYOUT, monitor);

async function readAsWritten(stream: ByteStream): Promise<Contents | undefined> {
  const mark = Buffer.from(BYTE_ORDER_MARK);
  if (mark.equals((await stream.peek(mark.length)).subarray(0, mark.length))) stream.skip(mark.length);
  const columnLabels: string[] = [];
  if (!(await readNext(stream, (block) => readHeader(block, columnLabels)))) return undefined;
  const rowLabels: string[] = [];
  const values = new ValueStore(columnLabels.length);
  while ((await stream.peek(1)).length > 0) {
    if (!(await readNext(stream, (block) => readRows(block, columnLabels.length, rowLabels, values)))) return undefined;
    checkDenseSize(rowLabels.length, columnLabels.length, { soFar: true });
  }
  if (rowLabels.length === 0) return undefined;
  const matrix = denseMatrix(rowLabels.length, columnLabels.length, values.finish());
  return { ...observationsOf(matrix, { rows: rowLabels, columns: columnLabels }), ...emptyLog() };
}

/** Offers `read` ever more whole lines, until it has enough. False if the text is not as it was written. */
async function readNext(stream: ByteStream, read: (block: Buffer) => number): Promise<boolean> {
  for (let size = CHUNK_BYTES; ; size *= 2) {
    const bytes = await stream.peek(size);
    const block = bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
    const end = block.length > 0 ? read(block) : CUT_SHORT;
    if (end > 0) stream.skip(end);
    if (end !== CUT_SHORT || bytes.length < size) return end > 0;
  }
}

function readHeader(block: Buffer, names: string[]): number {
  names.length = 0;
  if (block[0] !== COMMA) return NOT_AS_WRITTEN;
  let at = 0;
  while (at >= 0 && block[at] === COMMA) at = readLabel(block, at + 1, names);
  if (at < 0) return at;
  return block[at] === LF ? at + 1 : NOT_AS_WRITTEN;
}

/** Takes as many whole rows as the block has. */
function readRows(block: Buffer, columns: number, labels: string[], values: ValueStore): number {
  let start = 0;
  while (start < block.length) {
    let at = readLabel(block, start, labels);
    if (at < 0) return at === CUT_SHORT && start > 0 ? start : at;
    for (let column = 0; column < columns; column++) {
      if (block[at] !== COMMA) return NOT_AS_WRITTEN;
      at = scanNumber(block, at + 1, POINT, values.staging, values.used + column);
      if (at < 0) return NOT_AS_WRITTEN;
    }
    if (block[at] !== LF) return NOT_AS_WRITTEN;
    values.commit(columns);
    start = at + 1;
  }
  return start;
}

/** A plain word, or any text between quotes, with its own quotes doubled. */
function readLabel(block: Buffer, start: number, labels: string[]): number {
  if (block[start] !== QUOTE) {
    let end = start;
    while (block[end] !== COMMA && block[end] !== LF) end++;
    const word = block.toString('latin1', start, end);
    if (!PLAIN_WORD.test(word)) return NOT_AS_WRITTEN;
    labels.push(word);
    return end;
  }
  let end = block.indexOf(QUOTE, start + 1);
  while (end >= 0 && block[end + 1] === QUOTE) end = block.indexOf(QUOTE, end + 2);
  if (end < 0) return CUT_SHORT;
  labels.push(unguardFormula(block.toString('utf8', start + 1, end).replaceAll('""', '"')));
  return end + 1;
}
