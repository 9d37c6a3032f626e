import type { Axis } from '../../analysis/types';
import type { DenseMatrix } from '../../matrix/matrix';
import { transpose } from '../../matrix/transpose';
import { readFactor } from '../pipeline/factor-file';
import type { Job } from '../pipeline/job';
import { readRun } from '../saved/open';
import { statOf } from '../stat';
import type { Run } from '../types';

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

export async function readTarget(onto: string | Run, job: Job): Promise<Target> {
  if (typeof onto !== 'string') return targetOfRun(onto);
  if (/\.json$/i.test(onto) || statOf(onto)?.isDirectory()) return targetOfRun((await readRun(onto, job)).run);
  const { matrix, rowLabels, columnLabels } = await readFactor(onto, '--onto', {}, job);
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
