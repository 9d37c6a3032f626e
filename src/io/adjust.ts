import type { ReadOptions, ReadDescription } from '../contract/reading';
import { InputError } from '../core/errors';
import { forEachStored, type LabelledMatrix, type Matrix } from '../core/matrix';
import { transpose } from '../core/transpose';
import { count, list, quote } from '../core/wording';
import { drop } from './drop';
import { previewOfMatrix } from './preview';
import { release } from './scratch';
import { describePosition, resolveSelection } from './selection';
import type { Contents } from './types';

/** Options that only some formats have. A reader that uses one reports it among its guesses. */
const FORMAT_OPTIONS = [
  'delimiter',
  'decimal',
  'header',
  'labelColumns',
  'skipRows',
  'encoding',
  'sheet',
  'key',
  'sampleAxis',
] as const;

/** Applies the options that mean the same in every format. */
export function adjust(contents: Contents, options: ReadOptions): LabelledMatrix & Omit<ReadDescription, 'format'> {
  const { matrix, rowLabels, columnLabels, guesses } = contents;
  const notes = [...contents.notes, ...unusedOptions(contents, options)];
  const isTable = contents.preview !== undefined;
  const rows = resolveSelection(options.dropRows ?? [], rowLabels, matrix.rows, 'row');
  const columns = resolveSelection((!isTable && options.dropColumns) || [], columnLabels, matrix.columns, 'column');
  const preview = contents.preview ?? previewOfMatrix(contents, columns);
  if (rows.size > 0) notes.push(droppedNote(rows, rowLabels, 'row'));
  if (columns.size > 0) notes.push(droppedNote(columns, columnLabels, 'column'));

  let kept = drop({ matrix, rowLabels, columnLabels }, rows, columns);
  if (options.missingValue !== undefined) notes.push(...markMissing(kept.matrix, options.missingValue));
  if (!isTable) refuseInfinite(kept);
  let imageShape = (columns.size === 0 && contents.imageShape) || null;
  if (options.transpose) {
    kept = { matrix: transpose(kept.matrix), rowLabels: kept.columnLabels, columnLabels: kept.rowLabels };
    release(matrix.values);
    if (matrix.kind === 'sparse') release(matrix.columnIndices);
    imageShape &&= { ...imageShape, pixels: 'rows' };
    notes.push("Transposed: the file's rows are the matrix's columns.");
  }
  return { ...kept, notes, guesses, preview, imageShape };
}

function unusedOptions({ guesses }: Contents, options: ReadOptions): string[] {
  return FORMAT_OPTIONS.filter(
    (option) => options[option] !== undefined && !guesses.some((guess) => guess.option === option),
  ).map(
    (option) => `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} does not apply to this file.`,
  );
}

function droppedNote(positions: Set<number>, labels: string[] | null, side: string): string {
  const names = [...positions].map((position) => describePosition(labels, position));
  return `Left out ${count(positions.size, side)}, as asked: ${list(names)}.`;
}

/** A marker that is a word has been dealt with by the reader, cell by cell. */
function markMissing(matrix: Matrix, marker: string): string[] {
  const number = marker.trim() === '' ? NaN : Number(marker.replace(',', '.').replace(/inf$/i, 'Infinity'));
  if (Number.isNaN(number)) return [];
  if (number === 0 && matrix.kind === 'sparse') {
    throw new InputError(
      '--missing-value=0 cannot mark the zeros of a sparse file, which does not store them. Treat its absent entries as missing instead.',
    );
  }
  const { values } = matrix;
  // A marker such as -999.9 was rounded when it was saved in single precision.
  const stored = values instanceof Float32Array ? Math.fround(number) : number;
  let marked = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] !== stored) continue;
    values[index] = NaN;
    marked++;
  }
  return Number.isFinite(number) ? [`Took ${count(marked, 'cell')} equal to ${quote(marker)} as missing.`] : [];
}

function refuseInfinite({ matrix, rowLabels, columnLabels }: LabelledMatrix): void {
  if (!matrix.values.includes(Infinity) && !matrix.values.includes(-Infinity)) return;
  forEachStored(matrix, (value, row, column) => {
    if (Math.abs(value) !== Infinity) return;
    const marker = value > 0 ? 'inf' : '-inf';
    throw new InputError(
      `Row ${describePosition(rowLabels, row)}, column ${describePosition(columnLabels, column)} is infinite. ` +
        `Replace it, or treat such cells as missing with --missing-value=${marker}.`,
      { option: 'missingValue', values: [marker] },
    );
  });
}
