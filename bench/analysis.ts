// Rank surveys, and the KL and penalised losses against scikit-learn: npm run bench:analysis -- [DATA_FOLDER]
import { readFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'papaparse';
import { read, suggestRank } from '../src';
import { readMatrix } from '../src/io/read';
import { npyChunks } from '../src/io/write-npy';
import { generated, isWanted, publicFile, temporary } from './support/inputs';
import { median, middle, nmf, type Report } from './support/nmf';
import { describeMachine, peer } from './support/peer';
import { printTable } from './support/table';

const RANKS = 12;
const SURVEY_REPEATS = 5;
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

/** In a new worker that has only read the file, so compiling is included. The peer's time has no start or reading either. */
async function surveySeconds(file: string): Promise<number> {
  const data = await read(file);
  const started = performance.now();
  await suggestRank(data, { ranks: Array.from({ length: RANKS }, (_, index) => index + 1) });
  const seconds = (performance.now() - started) / 1000;
  await data.close();
  return seconds;
}

async function surveys(files: Record<string, string | undefined>): Promise<void> {
  const rows: (string | number)[][] = [];
  for (const [name, file] of Object.entries(files)) {
    if (!file) continue;
    // Taking turns, so that a slow spell of the machine falls on all three.
    const turns: { theirs: number; alone: number; whole: Report }[] = [];
    while (turns.length < SURVEY_REPEATS) {
      turns.push({
        theirs: peer<number>('survey', { file, ranks: RANKS, restarts: 5 }),
        alone: await surveySeconds(file),
        whole: nmf('rank', file, '--ranks', `1..${RANKS}`),
      });
    }
    const { theirs } = middle(turns, (turn) => turn.theirs);
    const { alone } = middle(turns, (turn) => turn.alone);
    const { suggestedRank, wallSeconds } = middle(turns, (turn) => turn.whole.wallSeconds).whole;
    rows.push([name, suggestedRank, theirs, alone, theirs / alone, wallSeconds, theirs / wallSeconds]);
  }
  printTable(
    `A survey of ranks 1 to ${RANKS}`,
    ['matrix', 'suggested', 'their s for 60 fits', 'our survey, s', 'speed-up', 'our whole command, s', 'speed-up'],
    rows,
  );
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
    await surveys({
      'catalogue (rank 3)': catalogue,
      'als2004 (rank 4)': await asArray(publicFile('spectra/als2004_MATRIX.converted.csv'), 'als2004'),
      'Poisson noise (rank 7)': poisson,
      'Gaussian noise (rank 5)': generated('gaussian', { rows: 500, columns: 200, rank: 5 }),
      'BBC (rank 5)': publicFile('bbc/bbc.mtx'),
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
