import type { FactorizeOptions } from '../contract/options/jobs';
import type { Axis } from '../core/axis';
import { InputError } from '../core/errors';
import type { Factors } from '../core/factors';
import type { Observations } from '../core/observations';
import type { JobContext } from './job-context';
import { alignTo, readSecondFactor, type SecondInput } from './second-input';

export interface GivenStart {
  factors: Factors;
  notes: string[];
}

const FLAGS = { rows: '--init-w', columns: '--init-h' };
const AS_BARE_NUMBERS = { header: false, labelColumns: 0, keepTotals: true, roles: 'by-name' } as const;

/** The factors that --init-w and --init-h name, if any, in the order of the data's labels. */
export async function readStart(
  { initW, initH, rank, restarts = 1 }: FactorizeOptions,
  data: Observations,
  job: JobContext,
): Promise<GivenStart | undefined> {
  if (initW === undefined && initH === undefined) return undefined;
  if (initW === undefined || initH === undefined) {
    throw new InputError(
      '--init-w and --init-h go together. Give both, or use "nmf project" to hold one factor fixed.',
    );
  }
  if (restarts > 1) {
    throw new InputError('--restarts needs a new start for each fit, but --init-w and --init-h give one. Drop either.');
  }
  const [ws, hs] = [await readings(initW, 'rows', data, job), await readings(initH, 'columns', data, job)];
  const pairs = ws.flatMap((w) => hs.filter((h) => h.matrix.rows === w.matrix.columns).map((h) => ({ w, h })));
  if (pairs.length === 0) {
    throw new InputError(
      `--init-w has ${ws[0].matrix.columns} columns but --init-h has ${hs[0].matrix.rows} rows. Both must equal the rank.`,
    );
  }
  const pair = pairs.find(({ h }) => rank === undefined || h.matrix.rows === rank);
  if (!pair) {
    throw new InputError(
      `--rank is ${rank}, but --init-w and --init-h have rank ${pairs[0].h.matrix.rows}. Leave out --rank.`,
    );
  }
  const [w, h] = [alignTo(data, 'rows', pair.w), alignTo(data, 'columns', pair.h)];
  return { factors: { w: w.matrix, h: h.matrix }, notes: [...w.notes, ...h.notes] };
}

/**
 * A factor's first column or row can pass for labels or an axis, so the file is read in each way, the most cautious
 * first, and the shapes decide.
 */
async function readings(path: string, axis: Axis, data: Observations, job: JobContext): Promise<SecondInput[]> {
  const flag = FLAGS[axis];
  const length = data.matrix[axis];
  const guessed = await readSecondFactor(path, flag, job, { roles: 'by-name' });
  const files = [guessed];
  if (guessed.labels.rows || guessed.labels.columns) {
    for (const options of [AS_BARE_NUMBERS, {}])
      files.push(await readSecondFactor(path, flag, job, options).catch(() => guessed));
  }
  const fitting = files.filter(({ matrix }) => matrix[axis] === length);
  if (fitting.length > 0) return fitting;
  const wanted = axis === 'rows' ? `${length} × rank` : `rank × ${length}`;
  throw new InputError(
    `${flag}: ${path} is ${guessed.matrix.rows} × ${guessed.matrix.columns}, but the data needs ${wanted}.`,
  );
}
