import { munkres } from 'munkres';
import type { Factors } from '../core/factors';
import type { DenseMatrix } from '../core/matrix';
import { transpose } from '../core/transpose';
import { dot } from '../core/vectors';

export interface Match {
  /** The component of the other run, or −1 if that has too few. */
  component: number;
  cosine: number;
}

/**
 * Pairs the components of two runs on the same data so that their cosines add up to the most: one match for each
 * component of `a`. The cosine is that of the matrices wⱼhⱼ, so both halves have to agree.
 */
export function matchComponents(a: Factors, b: Factors): Match[] {
  const inH = rowCosines(a.h, b.h);
  const cosines = rowCosines(transpose(a.w), transpose(b.w)).map((row, j) =>
    row.map((cosine, k) => cosine * inH[j][k]),
  );
  const matches = cosines.map((): Match => ({ component: -1, cosine: 0 }));
  for (const [j, k] of munkres(cosines.map((row) => row.map((cosine) => 1 - cosine)))) {
    matches[j] = { component: k, cosine: Math.min(1, cosines[j][k]) };
  }
  return matches;
}

/** Each component's mean cosine with its matches in several other runs. */
export function meanCosines(matches: Match[][]): number[] {
  return matches[0].map((_, j) => matches.reduce((sum, run) => sum + run[j].cosine, 0) / matches.length);
}

function rowCosines(a: DenseMatrix, b: DenseMatrix): number[][] {
  const others = unitRows(b);
  return unitRows(a).map((row) => others.map((other) => dot(row, other)));
}

function unitRows({ rows, columns, values }: DenseMatrix): Float64Array[] {
  return Array.from({ length: rows }, (_, j) => {
    const row = new Float64Array(values.subarray(j * columns, (j + 1) * columns));
    const length = Math.sqrt(dot(row, row)) || 1;
    for (let at = 0; at < columns; at++) row[at] /= length;
    return row;
  });
}
