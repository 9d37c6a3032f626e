// The rank that a survey suggests for data whose rank is known, and for noise.
import { uniformRandom } from '../../src/core/random';
import { suggestRank } from '../../src/index';
import { publicFile } from '../support/inputs';
import { printTable } from '../support/table';

const SETS = [
  ['Baltimore', 'air/Dataset-Baltimore_con.txt', '5 to 9, as a range'],
  ['Golub', 'golub/ALL_AML_data.txt', '2 to 5'],
  ['BBC', 'bbc/bbc.mtx', '5'],
  ['als2004', 'spectra/als2004_MATRIX.converted.csv', '4'],
  ['synthetic catalog', 'signatures/ground.truth.syn.catalog.csv', '3'],
  ['swimmer', 'images/swimmer.converted.npy', '16'],
];
const NOISES: ((random: () => number) => number)[] = [
  (random): number => random(),
  (random): number => -Math.log(random()),
  (random): number => Math.exp(Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random())),
  (random): number => Math.floor(-Math.log(random())),
];
const NOISE_SHAPES = [
  [30, 12],
  [100, 30],
  [200, 100],
];

export async function measure(): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, file, goal] of SETS) {
    const { suggestedRank, range, clear, scores } = await suggestRank(publicFile(file) ?? '', { recipe: 'auto' });
    rows.push([name, suggestedRank, [...new Set(range)].join(' to '), clear ? 'yes' : 'no', scores.length, goal]);
  }
  let [surveys, misled] = [0, 0];
  for (const [height, width] of NOISE_SHAPES) {
    for (const noise of NOISES) {
      const random = uniformRandom(surveys++);
      const cells = Array.from({ length: height }, () => Array.from({ length: width }, () => noise(random)));
      const { suggestedRank, clear } = await suggestRank(cells, { recipe: 'auto' });
      if (clear && suggestedRank > 1) misled++;
    }
  }
  rows.push([`${surveys} matrices of noise`, '', '', `${misled} above 1`, '', 'none clear above 1']);
  printTable('Suggested ranks', ['data', 'rank', 'range', 'clear', 'ranks tried', 'goal'], rows);
}
