import { SOLVE_DEFAULTS } from '../../src/contract/solution';
import { readMatrix } from '../../src/io/read';
import { Measuring } from '../../src/kernels/bindings.generated';
import { Engine } from '../../src/solver/engine';
import { Fit } from '../../src/solver/fit';
import { exactMeasure } from '../../src/solver/metrics';
import { solve } from '../../src/solver/solve';
import { median } from './nmf';

function medianSeconds(work: () => void, before?: () => void): number {
  const once = (): number => {
    before?.();
    const started = performance.now();
    work();
    return (performance.now() - started) / 1000;
  };
  return median(15, once, Number);
}

/**
 * The share of a warm run with default settings that goes to the objective and the KKT residual. The algorithm needs
 * the objective, so it cannot be run without: each kind of measuring is timed alone and counted as often as it was done.
 */
export async function trackingShare(path: string, rank: number): Promise<number> {
  const { matrix } = await readMatrix({ path });
  const engine = new Engine();
  const settings = { ...SOLVE_DEFAULTS, rank };
  const run = median(
    3,
    () => solve(engine, matrix, { settings }),
    ({ solveSeconds }) => solveSeconds,
  );
  const fit = new Fit(engine, matrix, { settings, start: run }, run.precision);
  const { loss, algorithm } = fit;
  const final = medianSeconds(
    () => exactMeasure(fit),
    () => algorithm.step(false),
  );
  const [first, last] = algorithm.moving;
  const measuring = (side: typeof first, flags: Measuring): number =>
    medianSeconds(() => loss.measure(side, algorithm.factors[side], flags));
  const samples = run.history.filter(({ kktResidual }) => kktResidual !== null).length;
  const kkt =
    measuring(first, Measuring.Before | Measuring.WithKkt) + measuring(last, Measuring.After | Measuring.WithKkt);
  const seconds = (run.iterations - samples) * measuring(last, Measuring.After) + samples * kkt + final;
  await engine.dispose();
  return seconds / run.solveSeconds;
}
