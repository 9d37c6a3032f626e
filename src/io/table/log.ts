import type { ReadingLog } from '../contents';

/** `changes` has a short phrase for each decision that makes the matrix differ from the file's block of numbers. */
export type TableLog = ReadingLog & { changes: string[] };
