import { InputError } from '../../errors';
import type { DenseMatrix, LabelledMatrix } from '../../matrix/matrix';
import { transpose } from '../../matrix/transpose';
import type { Factors } from '../../solver/types';
import type { FactorizeOptions } from '../options/jobs';
import { pairLabels } from '../projection/labels';
import { pickRows, readFactor } from './factor-file';
import type { Job } from './job';

/** The factors that --init-w and --init-h name, if any, in the order of the data's labels. */
export async function readStart(
  { initW, initH, rank, restarts = 1 }: FactorizeOptions,
  data: LabelledMatrix,
  job: Job,
): Promise<Factors | undefined> {
  if (initW === undefined && initH === undefined) return undefined;
  if (initW === undefined || initH === undefined) {
    throw new InputError(
      '--init-w and --init-h go together. Give both, or use "nmf project" to hold one factor fixed.',
    );
  }
  if (restarts > 1) {
    throw new InputError('--restarts needs a new start for each fit, but --init-w and --init-h give one. Drop either.');
  }
  const w = await readSide(initW, 'rows', data, job);
  const h = transpose(await readSide(initH, 'columns', data, job));
  if (w.columns !== h.rows) {
    throw new InputError(
      `--init-w has ${w.columns} columns but --init-h has ${h.rows} rows. Both must equal the rank.`,
    );
  }
  if (rank !== undefined && rank !== h.rows) {
    throw new InputError(`--rank is ${rank}, but --init-w and --init-h have rank ${h.rows}. Leave out --rank.`);
  }
  return { w, h };
}

/** W, or H transposed: one row for each of the data's rows or columns. */
async function readSide(path: string, axis: 'rows' | 'columns', data: LabelledMatrix, job: Job): Promise<DenseMatrix> {
  const [flag, labels] =
    axis === 'rows' ? (['--init-w', 'rowLabels'] as const) : (['--init-h', 'columnLabels'] as const);
  const length = data.matrix[axis];
  let file = await readFactor(path, flag, {}, job);
  if (file.matrix[axis] !== length) {
    const { rows, columns } = file.matrix;
    // The known shape settles whether a first line of whole numbers was a header or an index.
    file = await readFactor(path, flag, { header: false, labelColumns: 0 }, job).catch(() => file);
    if (file.matrix[axis] !== length) {
      const wanted = axis === 'rows' ? `${length} × rank` : `rank × ${length}`;
      throw new InputError(`${flag}: ${path} is ${rows} × ${columns}, but the data needs ${wanted}.`);
    }
  }
  const factor = axis === 'rows' ? file.matrix : transpose(file.matrix);
  const pairing = pairLabels(data[labels], file[labels]);
  return pairing?.matched === length ? pickRows(factor, pairing.partners) : factor;
}
