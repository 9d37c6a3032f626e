import type { Association } from '../contract/meaning';
import type { Annotation } from '../core/annotation';
import { componentOf } from '../core/factors';
import type { DenseMatrix } from '../core/matrix';
import { centred, dot } from '../core/vectors';

/** Numbers that take at most this many values are codes of groups. */
const MOST_CODES = 12;
/** A measurement is cut into this many groups of equal size, fewer if there are few samples, so that any shape of trend counts. */
const MOST_BINS = 8;

/** Each annotation of the samples against each component's usage (samples × r), strongest first. */
export function findAssociations(usages: DenseMatrix, annotations: Annotation[]): Association[] {
  const groupings = annotations.filter((each) => each.kind === 'category' || !each.coordinateOf);
  if (groupings.length === 0) return [];
  const components = Array.from({ length: usages.columns }, (_, k) => centred(componentOf(usages, k)));
  return groupings
    .flatMap((annotation) => {
      const groups = groupsOf(annotation);
      return components.map((usage, component) => ({
        annotation: annotation.name,
        component,
        strength: explainedShare(usage, groups),
      }));
    })
    .sort((a, b) => b.strength - a.strength);
}

/** Each sample's group from 0, or −1 for none. */
function groupsOf(annotation: Annotation): Int32Array {
  const distinct = [...new Set<string | number | null>(annotation.values)].filter((value) => value !== null);
  if (annotation.kind === 'category' || distinct.length <= Math.min(MOST_CODES, annotation.values.length / 2)) {
    const codes = new Map(distinct.map((value, code) => [value, code]));
    return Int32Array.from<string | number | null>(annotation.values, (value) =>
      value === null ? -1 : (codes.get(value) ?? -1),
    );
  }
  const sorted = Float64Array.from(annotation.values.filter((value) => value !== null)).sort();
  // A serial number only repeats the order of the file.
  const isSerial = sorted.every((value, at) => Number.isInteger(value) && value === sorted[0] + at);
  const bins = Math.min(MOST_BINS, Math.floor(Math.sqrt(sorted.length)));
  const edges = Array.from({ length: bins }, (_, bin) => sorted[Math.floor((bin * sorted.length) / bins)]);
  return Int32Array.from(annotation.values, (value) =>
    value === null || isSerial ? -1 : edges.findLastIndex((edge) => edge <= value),
  );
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
