import type { Association } from '../contract/meaning';
import type { Annotation } from '../core/annotation';
import { componentOf } from '../core/factors';
import { groupsOf } from '../core/groups';
import type { DenseMatrix } from '../core/matrix';
import { centred, dot } from '../core/vectors';

/** Each annotation of the samples against each component's usage (samples × r), strongest first. */
export function findAssociations(usages: DenseMatrix, annotations: Annotation[]): Association[] {
  const groupings = annotations.filter((each) => each.kind === 'category' || !each.coordinateOf);
  if (groupings.length === 0) return [];
  const components = Array.from({ length: usages.columns }, (_, k) => centred(componentOf(usages, k)));
  return groupings
    .flatMap((annotation) => {
      const groups = groupsOf(annotation).codes;
      return components.map((usage, component) => ({
        annotation: annotation.name,
        component,
        strength: explainedShare(usage, groups),
      }));
    })
    .sort((a, b) => b.strength - a.strength);
}

/**
 * 1 − Σ(u − û)² / Σu² for a centred usage u, where û is the mean of the other samples in the group. Leaving the sample
 * itself out means that an ID, or many small groups, predicts nothing.
 */
function explainedShare(usage: Float64Array, groups: Int32Array): number {
  const [sums, sizes] = [new Float64Array(usage.length), new Int32Array(usage.length)];
  groups.forEach((group, sample) => {
    if (group < 0) return;
    sums[group] += usage[sample];
    sizes[group]++;
  });
  let missed = 0;
  groups.forEach((group, sample) => {
    const predicted = group < 0 || sizes[group] < 2 ? 0 : (sums[group] - usage[sample]) / (sizes[group] - 1);
    missed += (usage[sample] - predicted) ** 2;
  });
  const total = dot(usage, usage);
  return total > 1e-20 ? Math.max(0, 1 - missed / total) : 0;
}
