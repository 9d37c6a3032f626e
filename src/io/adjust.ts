import type { ReadOptions, ReadDescription } from '../contract/reading';
import { AXES, AXIS_NOUN, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { forEachStored, type Matrix } from '../core/matrix';
import type { Observations } from '../core/observations';
import { count, list, quote } from '../core/wording';
import type { Contents } from './contents';
import { previewOfMatrix } from './preview';
import { dropAndFree, transposeAndFree } from './rearrange';
import { formatOptions } from './registry';
import { describePosition, resolveSelection } from './selection';

/** Applies the options that mean the same in every format. */
export function adjust(contents: Contents, options: ReadOptions): Observations & Omit<ReadDescription, 'format'> {
  const { notes: readerNotes, guesses, preview: tablePreview, imageShape: storedShape, matrices, ...stored } = contents;
  const notes = [...readerNotes, ...unusedOptions(contents, options)];
  const isTable = tablePreview !== undefined;
  const positionsOf = (axis: Axis, ids: string[] = []): Set<number> =>
    resolveSelection(ids, stored.labels[axis], stored.matrix[axis], axis);
  const dropped = {
    rows: positionsOf('rows', options.dropRows),
    columns: positionsOf('columns', isTable ? [] : options.dropColumns),
  };
  const preview = tablePreview ?? previewOfMatrix(stored, dropped.columns);

  let data: Observations = stored;
  for (const axis of AXES) {
    if (dropped[axis].size > 0) notes.push(droppedNote(stored, axis, dropped[axis]));
    data = dropAndFree(data, axis, dropped[axis]);
  }
  if (options.missingValue !== undefined) notes.push(...markMissing(data.matrix, options.missingValue));
  if (!isTable) refuseInfinite(data);
  let imageShape = dropped.columns.size === 0 ? (storedShape ?? null) : null;
  if (options.transpose) {
    data = transposeAndFree(data);
    imageShape &&= { ...imageShape, pixels: 'rows' };
    notes.push("Transposed: the file's rows are the matrix's columns.");
  }
  return { ...data, notes, guesses, preview, imageShape, ...(matrices && { matrices }) };
}

function unusedOptions({ guesses }: Contents, options: ReadOptions): string[] {
  return formatOptions()
    .filter((option) => options[option] !== undefined && !guesses.some((guess) => guess.option === option))
    .map(
      (option) =>
        `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} does not apply to this file.`,
    );
}

function droppedNote({ labels }: Observations, axis: Axis, positions: Set<number>): string {
  const names = [...positions].map((position) => describePosition(labels[axis], position));
  return `Left out ${count(positions.size, AXIS_NOUN[axis])}, as asked: ${list(names)}.`;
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

function refuseInfinite({ matrix, labels }: Observations): void {
  if (!matrix.values.includes(Infinity) && !matrix.values.includes(-Infinity)) return;
  forEachStored(matrix, (value, row, column) => {
    if (Math.abs(value) !== Infinity) return;
    const marker = value > 0 ? 'inf' : '-inf';
    throw new InputError(
      `Row ${describePosition(labels.rows, row)}, column ${describePosition(labels.columns, column)} is infinite. ` +
        `Replace it, or treat such cells as missing with --missing-value=${marker}.`,
      { option: 'missingValue', values: [marker] },
    );
  });
}
