// Rank surveys, and the KL and penalised losses against scikit-learn: npm run bench:analysis -- [DATA_FOLDER]
import { writeFile } from 'node:fs/promises';
import { readMatrix } from '../src/formats/read';
import { npyChunks } from '../src/formats/write-npy';
import { generated, isWanted, publicFile, temporary } from './support/inputs';
import { median, nmf } from './support/nmf';
import { describeMachine, peer } from './support/peer';
import { printTable } from './support/table';

const LOSSES = [
  { loss: 'kl', alpha: 0, l1Ratio: 0 },
  { loss: 'kl', alpha: 0.001, l1Ratio: 0.5 },
  { loss: 'frobenius', alpha: 0.001, l1Ratio: 0.5 },
];

/** The peer gets the same numbers without the labels. */
async function asArray(path: string | undefined, name: string): Promise<string | undefined> {
  if (!path) return undefined;
  const { matrix } = await readMatrix({ path });
  if (matrix.kind === 'sparse') return path;
  await writeFile(temporary(`${name}.npy`), npyChunks(matrix));
  return temporary(`${name}.npy`);
}

function surveys(files: Record<string, string | undefined>): void {
  const rows = Object.entries(files).flatMap(([name, file]) => {
    if (!file) return [];
    const { suggestedRank, wallSeconds } = median(
      3,
      () => nmf('rank', file, '--ranks', '1..12'),
      (report) => report.wallSeconds,
    );
    const theirs = peer<number>('survey', { file, ranks: 12, restarts: 5 });
    return [[name, suggestedRank, wallSeconds, theirs, theirs / wallSeconds]];
  });
  printTable('A survey of ranks 1 to 12', ['matrix', 'suggested', 'our s', 'their s for 60 fits', 'speed-up'], rows);
}

function losses(cases: [name: string, file: string | undefined, rank: number][]): void {
  const [startW, startH] = [temporary('start-w.npy'), temporary('start-h.npy')];
  const rows = cases.flatMap(([name, file, rank]) =>
    (file ? LOSSES : []).map(({ loss, alpha, l1Ratio }) => {
      const race = (): { seconds: number; objective: number } =>
        peer('from_start', { file, rank, loss, alpha, l1Ratio, startW, startH });
      const theirs = median(3, race, ({ seconds }) => seconds);
      const options = [
        '--loss',
        loss,
        '--alpha-w',
        alpha,
        '--l1-ratio',
        l1Ratio,
        '--init-w',
        startW,
        '--init-h',
        startH,
      ];
      const ours = median(
        3,
        () => nmf('factorize', String(file), ...options),
        (report) => report.solveSeconds,
      );
      return [
        `${name}, rank ${rank}`,
        loss,
        String(alpha),
        (ours.objective / theirs.objective).toPrecision(6),
        ours.solveSeconds,
        theirs.seconds,
        theirs.seconds / ours.solveSeconds,
      ];
    }),
  );
  printTable(
    'From one start, each with its default limits',
    ['matrix', 'loss', 'alpha', 'our objective / theirs', 'our s', 'their s', 'speed-up'],
    rows,
  );
}

async function main(): Promise<void> {
  console.log(describeMachine());
  const catalogue = await asArray(publicFile('signatures/ground.truth.syn.catalog.csv'), 'catalogue');
  const poisson = generated('poisson', { rows: 500, columns: 200, rank: 7 });
  if (isWanted('surveys')) {
    surveys({
      'catalogue (rank 3)': catalogue,
      'als2004 (rank 4)': await asArray(publicFile('spectra/als2004_MATRIX.converted.csv'), 'als2004'),
      'Poisson noise (rank 7)': poisson,
      'Gaussian noise (rank 5)': generated('gaussian', { rows: 500, columns: 200, rank: 5 }),
    });
  }
  if (isWanted('losses')) {
    losses([
      ['golub', publicFile('golub/ALL_AML_data.txt'), 3],
      ['catalogue', catalogue, 3],
      ['bbc', publicFile('bbc/bbc.mtx'), 5],
      ['Poisson noise', poisson, 7],
    ]);
  }
}

void main();
