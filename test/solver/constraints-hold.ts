import assert from 'node:assert/strict';
import type { SolveSettings } from '../../src/contract/solution';
import { componentOf, factorAlong, type Factors } from '../../src/core/factors';
import { transpose } from '../../src/core/transpose';
import { sumOf } from '../../src/core/vectors';
import type { SolveRequest } from '../../src/solver/request';

function componentsOf(factors: Factors, side: 'w' | 'h') {
  const factor = factorAlong(factors, side === 'w' ? 'rows' : 'columns');
  return Array.from({ length: factor.columns }, (_, j) => componentOf(factor, j));
}

function hasOnePeak(values: ArrayLike<number>) {
  let at = 1;
  while (at < values.length && values[at] >= values[at - 1]) at++;
  while (at < values.length && values[at] <= values[at - 1]) at++;
  return at >= values.length;
}

/** That the factors are all that the settings ask for, to the last digits. */
export function assertConstraints(
  factors: Factors,
  { lowestContribution, minVolume, sumToOne, unimodal }: Partial<SolveSettings>,
  { samples, known, fixed }: Pick<SolveRequest, 'samples' | 'known' | 'fixed'>,
) {
  const near = (actual: number, expected: number, what: string) =>
    assert.ok(Math.abs(actual - expected) <= 1e-9 * expected, `${what} is ${actual}, not ${expected}`);
  const [profileSide, contributionSide] = samples === 'rows' ? (['h', 'w'] as const) : (['w', 'h'] as const);
  const [profiles, contributions] = [componentsOf(factors, profileSide), componentsOf(factors, contributionSide)];
  const { factor } = known ?? fixed ?? {};
  const given = factor ? componentsOf({ w: factor, h: factor }, profileSide) : [];
  assert.deepEqual(profiles.slice(0, given.length), given);

  profiles.forEach((profile, j) => {
    assert.ok(profile.every((value) => value >= 0 && value < Infinity));
    const mean = sumOf(contributions[j]) / contributions[j].length;
    const least = (lowestContribution ?? 0) * (j < given.length ? mean * (1 + 1e-6) : 1);
    assert.ok(
      contributions[j].every((value) => value >= least && value < Infinity),
      `${Math.min(...contributions[j])} is below ${least}`,
    );
    if (unimodal === contributionSide) assert.ok(hasOnePeak(contributions[j]), 'contributions have two peaks');
    if (j < given.length) return;
    if (unimodal === profileSide) assert.ok(hasOnePeak(profile), 'a profile has two peaks');
    if (lowestContribution !== undefined && mean > 0) assert.ok(Math.abs(mean - 1) < 1e-6, `the mean is ${mean}`);
    if (minVolume && !sumToOne && !known) near(sumOf(profile), 1, 'the sum of a profile');
  });
  if (!sumToOne) return;
  const shares = sumToOne === 'w' ? transpose(factors.w) : factors.h;
  for (let at = 0; at < shares.columns; at++) near(sumOf(componentOf(shares, at)), 1, 'the sum of the shares');
}
