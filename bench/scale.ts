// Peak memory on large inputs, and how the time of an iteration grows: npm run bench:scale
import { SOLVE_DEFAULTS } from '../src/contract/solution';
import { readMatrix } from '../src/io/read';
import { Engine } from '../src/solver/engine';
import { solve } from '../src/solver/solve';
import { fashion, generated, isWanted } from './support/inputs';
import { median, nmf } from './support/nmf';
import { describeMachine, peer } from './support/peer';
import { printTable } from './support/table';

const RANK = 20;
const ITERATIONS = 30;

function memory(): void {
  const rows = Object.entries({
    'dense, 60000 × 784': fashion('train') ?? generated('poisson', { rows: 60_000, columns: 784, rank: RANK }),
    'sparse, 100000 × 20000, 10 million nonzeros': generated('topics', {
      rows: 1e5,
      columns: 2e4,
      rank: RANK,
      nonzeros: 1e7,
    }),
  }).map(([name, file]) => {
    const ours = nmf('factorize', file, '--rank', RANK).peakBytes;
    const theirs = peer<number>('footprint', { file, rank: RANK, iterations: 3 });
    return [name, Math.round(ours / 1e6), Math.round(theirs / 1e6), ours / theirs];
  });
  printTable(`Peak memory of a whole process at rank ${RANK}`, ['matrix', 'our MB', 'their MB', 'ratio'], rows);
}

async function perIteration(file: string): Promise<[ours: number, theirs: number]> {
  const { matrix } = await readMatrix({ path: file });
  const engine = new Engine();
  const settings = { ...SOLVE_DEFAULTS, rank: RANK, tol: 0, maxIter: 5 + ITERATIONS, precision: 'single' as const };
  const once = (): number => {
    const { history } = solve(engine, matrix, { settings });
    return (history[4 + ITERATIONS].seconds - history[4].seconds) / ITERATIONS;
  };
  const ours = median(5, once, Number);
  await engine.dispose();
  return [ours, peer<number>('per_iteration', { file, rank: RANK, iterations: ITERATIONS })];
}

async function growth(): Promise<void> {
  const kinds = {
    'dense, 500 columns': (rows: number): string => generated('poisson', { rows, columns: 500, rank: RANK }),
    'sparse, 100 nonzeros a row': (rows: number): string =>
      generated('topics', { rows, columns: 2e4, rank: RANK, nonzeros: 100 * rows }),
  };
  const rows = [];
  for (const [name, make] of Object.entries(kinds)) {
    const [small, large] = [await perIteration(make(1e4)), await perIteration(make(1e5))];
    rows.push([name, 1000 * small[0], 1000 * large[0], large[0] / small[0], large[1] / small[1]]);
  }
  printTable(
    'Time per iteration',
    ['matrix', 'ms at 10000 rows', 'ms at 100000 rows', 'our growth', 'their growth'],
    rows,
  );
}

console.log(describeMachine());
if (isWanted('memory')) memory();
if (isWanted('growth')) void growth();
