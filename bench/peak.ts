// The main kernels' rates on one core, against the most that WebAssembly can do there: npm run bench:peak
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { SOLVE_DEFAULTS, type SolveSettings } from '../src/contract/solution';
import { readMatrix } from '../src/io/read';
import { Measuring } from '../src/kernels/bindings.generated';
import { Products } from '../src/solver/data/products';
import { Engine } from '../src/solver/engine';
import { Fit } from '../src/solver/fit';
import { bySide, OTHER } from '../src/solver/sides';
import { generated, temporary } from './support/inputs';
import { describeMachine, peer } from './support/peer';
import { figure, printTable } from './support/table';

const RANK = 16;
/** Independent products and sums: enough to keep the processor's units busy, and few enough to stay in registers. */
const CHAINS = [0, 1, 2, 3, 4, 5];
const TURNS = 1e7;

/** In billions of multiply-adds a second, at the best of several tries. */
function rate(multiplyAdds: number, work: () => void): number {
  const tries = Array.from({ length: 15 }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return multiplyAdds / Math.min(...tries) / 1e6;
}

function peakRate(): number {
  const each = (line: (chain: number) => string): string => CHAINS.map(line).join('\n');
  const [source, binary] = [temporary('peak.ts'), temporary('peak.wasm')];
  writeFileSync(
    source,
    `export function spin(turns: i32, one: f32): f32 {
      const factor = f32x4.splat(one);
      ${each((i) => `let p${i} = f32x4.splat(${i + 1}), s${i} = factor;`)}
      do { ${each((i) => `p${i} = f32x4.mul(p${i}, factor); s${i} = f32x4.add(s${i}, p${i});`)} } while (--turns);
      return 0 ${each((i) => `+ f32x4.extract_lane(s${i}, 0)`)};
    }`,
  );
  const compiler = require.resolve('assemblyscript/bin/asc.js');
  execFileSync(process.execPath, [compiler, source, '-O3', '--enable', 'simd', '--outFile', binary]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(binary)));
  const spin = exports.spin as (turns: number, one: number) => number;
  return rate(4 * CHAINS.length * TURNS, () => spin(TURNS, 1));
}

/** A fit that is well under way. */
async function fitOf(path: string, loss: SolveSettings['loss']): Promise<Fit> {
  const { matrix } = await readMatrix({ path });
  const settings = { ...SOLVE_DEFAULTS, rank: RANK, loss, threads: 1 };
  const fit = new Fit(new Engine(), matrix, { settings }, 'single');
  for (let step = 0; step < 10; step++) fit.algorithm.step(false);
  return fit;
}

/** Only the multiply-adds that are made count: the dense product skips the factor's zeros. */
function productRate(fit: Fit): number {
  const { context, data } = fit.problem;
  const products = new Products(context, data, RANK);
  const factors = fit.export();
  const { w, h } = bySide((side) => factors[side].values.filter((value) => value !== 0).length);
  const work = data.storage.kind === 'sparse' ? 2 * data.nonzero * RANK : w * data.lengths.h + h * data.lengths.w;
  return rate(work, () =>
    fit.algorithm.moving.forEach((side) => products.multiply(side, fit.algorithm.factors[OTHER[side]])),
  );
}

/** Of updates of W, each from the same factors. */
function updateRate({ problem, loss, algorithm }: Fit, sweeps: number, work: number): number {
  const to = problem.context.allocate('Panels', loss.shapes.w.bytes);
  loss.precompute('w', algorithm.factors.h);
  return rate(work, () => loss.update('w', { from: algorithm.factors.w, to, sweeps, flags: Measuring.Never }));
}

async function main(): Promise<void> {
  console.log(describeMachine());
  const cells = generated('cells', { rows: 4000, columns: 7500, rank: RANK });
  const dense = await fitOf(generated('poisson', { rows: 10_000, columns: 784, rank: RANK }), 'frobenius');
  const counts = await fitOf(cells, 'kl');
  const rates = {
    'dense product': productRate(dense),
    sweep: updateRate(dense, 8, 8 * dense.problem.data.lengths.w * RANK ** 2),
    'sparse product': productRate(await fitOf(cells, 'frobenius')),
    // The fit, the gradient and the fit's change.
    'KL Newton step': updateRate(counts, 1, 3 * counts.problem.data.nonzero * RANK),
  };
  const peak = peakRate();
  printTable(
    `Billions of multiply-adds a second, at rank ${RANK}`,
    ['kernel', 'rate', 'of the peak'],
    Object.entries(rates).map(([name, own]) => [name, own, `${Math.round((100 * own) / peak)}%`]),
  );
  console.log(
    `\nWebAssembly's peak is ${figure(peak)}. OpenBLAS reaches ${figure(peer<number>('blas_rate'))} on one core.`,
  );
}

void main();
