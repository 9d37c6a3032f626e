import type { ReadOptions, ReadDescription } from '../contract/reading';
import { AXES, type Axis } from '../core/axis';
import { InputError } from '../core/errors';
import { forEachStored, type Matrix } from '../core/matrix';
import type { Observations } from '../core/observations';
import { count, quote } from '../core/wording';
import type { Contents } from './contents';
import { previewOfMatrix } from './preview';
import { dropAndFree, transposeAndFree } from './rearrange';
import { formatOptions } from './registry';
import { describePosition, droppedNote, leftOutBy, requireSelection } from './selection';
import { findStandIn } from './stand-in';

/** Applies the options that mean the same in every format. */
export function adjust(contents: Contents, options: ReadOptions): Observations & Omit<ReadDescription, 'format'> {
  const {
    notes: readerNotes,
    guesses,
    preview: tablePreview,
    imageShape: storedShape,
    matrices,
    changes,
    ...stored
  } = contents;
  const notes = [...readerNotes, ...unusedOptions(contents, options)];
  const isTable = tablePreview !== undefined;
  const dropped = {
    rows: isTable ? new Set<number>() : unwanted(stored, 'rows', options.dropRows, options.keepRows),
    columns: isTable ? new Set<number>() : unwanted(stored, 'columns', options.dropColumns, options.keepColumns),
  };
  if (!isTable && options.annotationColumns) notes.push('--annotation-columns does not apply to this file.');
  const preview = tablePreview ?? previewOfMatrix(stored, dropped.columns);

  let data: Observations = stored;
  for (const axis of AXES) {
    if (dropped[axis].size > 0) notes.push(droppedNote(stored.labels[axis], axis, dropped[axis]));
    data = dropAndFree(data, axis, dropped[axis]);
  }
  for (const marker of [options.missingValue ?? []].flat()) notes.push(...markMissing(data.matrix, marker));
  if (!isTable) refuseInfinite(data);
  let imageShape = dropped.columns.size === 0 ? (storedShape ?? null) : null;
  if (options.transpose) {
    data = transposeAndFree(data);
    imageShape &&= { ...imageShape, pixels: 'rows' };
    notes.push("Transposed: the file's rows are the matrix's columns.");
  }
  const standIn = findStandIn(data.matrix);
  if (standIn) {
    notes.push(
      `${standIn.value} fills ${count(standIn.cells, 'cell')} and lies far from all other values. If it stands for "not measured", give --missing-value=${standIn.value}.`,
    );
  }
  return {
    ...data,
    notes,
    guesses,
    preview,
    imageShape,
    ...(matrices && { matrices }),
    ...(changes && { changes }),
    ...(standIn && { standIn }),
  };
}

function unusedOptions({ guesses }: Contents, options: ReadOptions): string[] {
  return formatOptions()
    .filter((option) => options[option] !== undefined && !guesses.some((guess) => guess.option === option))
    .map(
      (option) =>
        `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} does not apply to this file.`,
    );
}

function unwanted({ matrix, labels }: Observations, axis: Axis, drop?: string[], keep?: string[]): Set<number> {
  return leftOutBy(
    requireSelection(drop, labels[axis], matrix[axis], axis, `--drop-${axis}`),
    requireSelection(keep, labels[axis], matrix[axis], axis, `--keep-${axis}`),
  );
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
