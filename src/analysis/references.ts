import type { ReferenceMatch } from '../contract/meaning';
import { componentOf } from '../core/factors';
import type { DenseMatrix } from '../core/matrix';
import { cosine } from '../core/vectors';

/** For each profile, the reference with the highest cosine. Both matrices are features × their own number. */
export function nearestReferences(profiles: DenseMatrix, references: DenseMatrix, names: string[]): ReferenceMatch[] {
  const known = names.map((_, reference) => componentOf(references, reference));
  return Array.from({ length: profiles.columns }, (_, component) => {
    const profile = componentOf(profiles, component);
    const matches = names.map((reference, at) => ({ reference, cosine: cosine(profile, known[at]) }));
    return matches.reduce((best, match) => (match.cosine > best.cosine ? match : best));
  });
}

/** Such as "SBS5 (0.97)". The cosine is part of the name, so that a poor match is never taken for the reference. */
export function namesAfter(matches: ReferenceMatch[]): string[] {
  const names = matches.map(({ reference, cosine }) => `${reference} (${cosine.toFixed(2)})`);
  return names.map((name, at) => (names.indexOf(name) === at ? name : `${name} #${at + 1}`));
}
