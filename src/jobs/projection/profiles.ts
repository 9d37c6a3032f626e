import type { Run } from '../../contract/run';
import type { Axis } from '../../core/axis';
import type { DenseMatrix } from '../../core/matrix';
import { transpose } from '../../core/transpose';
import { readFactor } from '../../io/read-factor';
import { statOf } from '../../io/stat';
import { readRun } from '../../results/open';
import type { JobContext } from '../job-context';

/** One way to take what is projected onto: a factor with a row for each feature and a column for each component. */
export interface Profiles {
  /** Where the features are in the run's matrix, or in the file. */
  axis: Axis;
  factor: DenseMatrix;
  featureLabels: string[] | null;
  names: string[] | null;
}

export interface Target {
  ways: [Profiles, Profiles];
  run?: Run;
}

export async function readTarget(onto: string | Run, job: JobContext): Promise<Target> {
  if (typeof onto !== 'string') return targetOfRun(onto);
  if (/\.json$/i.test(onto) || statOf(onto)?.isDirectory())
    return targetOfRun((await readRun(onto, job.fileMonitor('reading'))).run);
  const {
    matrix,
    labels: { rows: rowLabels, columns: columnLabels },
  } = await readFactor(onto, '--onto', {}, job.fileMonitor('reading'));
  return {
    ways: [
      { axis: 'rows', factor: matrix, featureLabels: rowLabels, names: columnLabels },
      { axis: 'columns', factor: transpose(matrix), featureLabels: columnLabels, names: rowLabels },
    ],
  };
}

function targetOfRun(run: Run): Target {
  const names = run.componentNames;
  return {
    run,
    ways: [
      { axis: 'rows', factor: run.w, featureLabels: run.rowLabels, names },
      { axis: 'columns', factor: transpose(run.h), featureLabels: run.columnLabels, names },
    ],
  };
}
