import type { Run } from '../../contract/run';
import type { Axis } from '../../core/axis';
import type { DenseMatrix } from '../../core/matrix';
import { transpose } from '../../core/transpose';
import { statOf } from '../../io/stat';
import { readRun } from '../../results/open';
import type { JobContext } from '../job-context';
import { readSecondFactor } from '../second-input';

/** One way to take what is projected onto: a factor with a row for each feature and a column for each component. */
export interface Profiles {
  /** Where the features are in the run's matrix, or in the file. */
  axis: Axis;
  factor: DenseMatrix;
  featureLabels: string[] | null;
  names: string[] | null;
  /** Where the features were in the run's input, if the run chose some of them. */
  positions?: number[];
}

interface Target {
  ways: [Profiles, Profiles];
  run?: Run;
  /** What was learnt in reading it. */
  notes: string[];
}

export async function readTarget(onto: string | Run, flag: string, job: JobContext): Promise<Target> {
  if (typeof onto !== 'string') return targetOfRun(onto, []);
  if (/\.json$/i.test(onto) || statOf(onto)?.isDirectory()) {
    const { run, warnings } = await readRun(onto, job.fileMonitor('reading'));
    return targetOfRun(
      run,
      warnings.map((warning) => `${flag}: ${warning}`),
    );
  }
  const { matrix, labels, notes } = await readSecondFactor(onto, flag, job);
  return {
    notes,
    ways: [
      { axis: 'rows', factor: matrix, featureLabels: labels.rows, names: labels.columns },
      { axis: 'columns', factor: transpose(matrix), featureLabels: labels.columns, names: labels.rows },
    ],
  };
}

function targetOfRun(run: Run, notes: string[]): Target {
  const names = run.componentNames;
  const positionsAlong = (axis: Axis): number[] | undefined =>
    axis === run.samples ? undefined : run.preparation.features;
  return {
    run,
    notes,
    ways: [
      { axis: 'rows', factor: run.w, featureLabels: run.rowLabels, names, positions: positionsAlong('rows') },
      {
        axis: 'columns',
        factor: transpose(run.h),
        featureLabels: run.columnLabels,
        names,
        positions: positionsAlong('columns'),
      },
    ],
  };
}
