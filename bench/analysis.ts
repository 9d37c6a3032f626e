// Rank surveys, and the KL and penalised losses against scikit-learn: npm run bench:analysis -- [DATA_FOLDER]
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'papaparse';
import { readMatrix } from '../src/io/read';
import { npyChunks } from '../src/io/write-npy';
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

/** The time of a fresh process that makes just as many iterations as it takes to get below the objective. */
function secondsToReach(objective: number, command: (string | number)[]): number {
  const out = temporary('run');
  nmf(...command, '--tol', 0, '--max-iter', 1000, '--out', out, '--force');
  const { data } = parse<{ iteration: number; objective: number }>(readFileSync(join(out, 'history.csv'), 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  });
  // Both sides may have found the same minimum, and then differ by single precision's rounding alone.
  const reached = data.find((point) => point.objective <= objective * (1 + 1e-6));
  if (!reached) return Infinity;
  return median(3, () => nmf(...command, '--tol', 0, '--max-iter', reached.iteration).solveSeconds, Number);
}

function losses(cases: [name: string, file: string | undefined, rank: number][]): void {
  const [startW, startH] = [temporary('start-w.npy'), temporary('start-h.npy')];
  const rows = cases.flatMap(([name, file, rank]) =>
    (file ? LOSSES : []).map(({ loss, alpha, l1Ratio }) => {
      const [early, full] = [1e-4, 0].map((tol) =>
        median(
          3,
          () =>
            peer<{ seconds: number; objective: number }>('from_start', {
              file,
              rank,
              loss,
              alpha,
              l1Ratio,
              startW,
              startH,
              tol,
            }),
          ({ seconds }) => seconds,
        ),
      );
      const command = [
        'factorize',
        String(file),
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
      return [
        `${name}, rank ${rank}`,
        loss,
        String(alpha),
        (nmf(...command).objective / full.objective).toFixed(5),
        ...[full, early].flatMap(({ seconds, objective }) => [seconds, seconds / secondsToReach(objective, command)]),
      ];
    }),
  );
  printTable(
    "From one start: our final objective over scikit-learn's after 200 iterations, and our speed-up to its objective",
    ['matrix', 'loss', 'alpha', 'objective', 'their s, 200 iterations', 'speed-up', 'their s, own rule', 'speed-up'],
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
