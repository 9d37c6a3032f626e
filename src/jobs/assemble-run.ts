import { version } from '../../package.json';
import type { BestOfRestarts } from '../contract/analysis';
import type { FitSettings } from '../contract/options/fit';
import type { Run } from '../contract/run';
import { dominantColumns } from '../preprocess/dominant-columns';
import type { Prepared } from '../preprocess/prepare';
import type { SessionState } from './session-state';

/** `started` is when preparing began, since `solveSeconds` covers everything after reading. */
export function assembleRun(
  { loaded }: SessionState,
  { data: { matrix, labels }, preparation, notes }: Prepared,
  settings: FitSettings,
  { solution, stability }: BestOfRestarts,
  started: number,
): Run {
  return {
    ...solution,
    solveSeconds: (performance.now() - started) / 1000,
    notes: [...notes, ...solution.notes],
    productVersion: version,
    input: loaded.info.input,
    settings,
    preparation,
    rowLabels: labels.rows,
    columnLabels: labels.columns,
    imageShape: loaded.info.imageShape,
    componentNames: Array.from({ length: settings.rank }, (_, at) => `Component ${at + 1}`),
    dominantColumns: dominantColumns(matrix),
    ...(stability && { stability }),
  };
}
