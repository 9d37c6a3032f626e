// Sources of air pollution, beside what EPA PMF 5 found in the same files.
import { munkres } from 'munkres';
import type { Run } from '../../src/contract/run';
import { componentOf } from '../../src/core/factors';
import { axisTotals } from '../../src/core/axis-totals';
import { scaleAlong } from '../../src/core/map-cells';
import type { DenseMatrix, Matrix } from '../../src/core/matrix';
import { transpose } from '../../src/core/transpose';
import { correlation, sumOf } from '../../src/core/vectors';
import { factorize, read } from '../../src/index';
import { publicFile } from '../support/inputs';
import { printTable } from '../support/table';

const CASES = [
  { name: 'Accra', files: 'accra-RFsH-*.converted.csv', rank: 5, q: 3397, profiles: 'accra-RFsH-pmf5-k5-profiles.csv' },
  { name: 'St Louis', files: 'Dataset-StLouis-*.csv', rank: 4, q: 24620 },
  { name: 'Baltimore', files: 'Dataset-Baltimore_*.txt', rank: 7, seconds: 3 },
];

const airFile = (name: string): string => publicFile(`air/${name}`) ?? '';

export async function measure(): Promise<void> {
  const rows = [];
  for (const { name, files, rank, q, profiles, seconds } of CASES) {
    const uncertainty = airFile(files.replace('*', 'unc'));
    const run = await factorize(airFile(files.replace('*', 'con')), { recipe: 'pmf', rank, uncertainty });
    const { qTrue = NaN, qRobust = NaN } = run;
    rows.push([
      `${name}, ${rank}`,
      Math.round(qRobust),
      Math.round(qTrue),
      q ? `${q} ± 1%` : '',
      profiles ? await agreement(run, airFile(profiles)) : '',
      profiles ? '0.98' : '',
      run.solveSeconds,
      seconds ?? '',
    ]);
  }
  const header = ['data, rank', 'Q(robust)', 'Q(true)', 'goal', 'correlation', 'goal', 'seconds', 'goal'];
  printTable('Uncertainties, with --recipe pmf', header, rows);
}

/** The mean correlation of paired profiles, as shares of each species, so that the largest species does not decide. */
async function agreement({ h }: Run, path: string): Promise<number> {
  const reference = await read(path, { roles: 'by-name' });
  const [ours, theirs] = [h, await reference.matrix()].map(speciesShares);
  await reference.close();
  const correlations = ours.map((profile) => theirs.map((other) => correlation(profile, other)));
  const pairs = munkres(correlations.map((row) => row.map((value) => 1 - value)));
  return sumOf(pairs.map(([j, k]) => correlations[j][k])) / pairs.length;
}

function speciesShares(profiles: Matrix): Float64Array[] {
  const scales = axisTotals(profiles, 'columns', 'values').map((total) => 1 / total);
  const shares = transpose(scaleAlong(profiles, 'columns', scales) as DenseMatrix);
  return Array.from({ length: shares.columns }, (_, j) => componentOf(shares, j));
}
