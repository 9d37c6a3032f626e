import { SampleFit, type Amounts } from './sample-fit';

/** χ² with one degree of freedom, at 1%. */
const SIGNIFICANT = 6.63;
const MOST_ADDITIONS = 3;

/**
 * Drops the profile whose loss raises the deviance least, for as long as that rise is under 6.63·φ, and then adds back
 * the best absent ones by the same test. φ is the deviance per degree of freedom, and at least `leastDispersion`.
 */
export function selectProfiles(
  fit: SampleFit,
  candidates: number[],
  full: Amounts,
  observed: number,
  leastDispersion: number,
): Amounts {
  const inUse = ({ values }: Amounts): number[] => candidates.filter((k) => values[k] > 0);
  const dispersion = Math.max(leastDispersion, full.deviance / Math.max(1, observed - inUse(full).length));
  const threshold = SIGNIFICANT * dispersion;
  const best = (fits: Amounts[]): Amounts => fits.reduce((a, b) => (b.deviance < a.deviance ? b : a));

  function pruned(from: Amounts): Amounts {
    for (let current = from; ;) {
      const used = inUse(current);
      if (used.length <= 1) return current;
      const { values } = current;
      const smaller = best(
        used.map((dropped) =>
          fit.solve(
            used.filter((k) => k !== dropped),
            values,
          ),
        ),
      );
      if (smaller.deviance - current.deviance >= threshold) return current;
      current = smaller;
    }
  }

  let current = pruned(full);
  for (let round = 0; round < MOST_ADDITIONS; round++) {
    const [used, { values }] = [inUse(current), current];
    const absent = candidates.filter((k) => !used.includes(k));
    if (absent.length === 0) break;
    const larger = best(absent.map((added) => fit.solve([...used, added], values)));
    if (current.deviance - larger.deviance < threshold) break;
    current = pruned(larger);
  }
  return current;
}
