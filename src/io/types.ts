import type { ImageShape, Preview, ReadDescription } from '../contract/reading';
import type { LabelledMatrix } from '../core/matrix';
import type { Observations } from '../core/observations';

export type ReadResult = Observations & ReadDescription;

/** What a reader hands to the steps that all formats share. */
export type Contents = LabelledMatrix &
  ReadingLog & {
    /** Given by readers of tables, which also apply `dropColumns` themselves. */
    preview?: Preview;
    imageShape?: ImageShape;
  };

/** What a step of reading has to tell the user. */
export type ReadingLog = Pick<ReadResult, 'notes' | 'guesses'>;
