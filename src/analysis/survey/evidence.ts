import type { RankScore } from '../../contract/analysis';
import type { Axis } from '../../core/axis';
import { assignClusters } from '../../core/clusters';
import type { Factors } from '../../core/factors';
import type { DenseMatrix } from '../../core/matrix';
import { summarize } from '../../core/summary';
import { median } from '../../solver/median';
import { findConsensus } from '../consensus';
import { matchComponents } from '../matching';
import { mean, standardError } from '../statistics';
import type { SplitFit } from './split';

/** Each fit is compared with this many of those before it: with all, at the default of five splits. */
const MOST_PARTNERS = 4;

/** What the splits have shown of one rank. They must be added in order. */
export class Evidence {
  private readonly fits: Omit<SplitFit, 'factors'>[] = [];
  private readonly clusters: Int32Array[] = [];
  /** For each pair of fits, the cosines of their matched components. */
  private readonly cosines: number[][] = [];
  private partners: Factors[] = [];

  constructor(
    readonly rank: number,
    private readonly clusterAxis: Axis,
  ) {}

  /** One per split. */
  get losses(): number[] {
    return this.fits.map(({ heldOutLoss }) => heldOutLoss);
  }

  add({ factors, ...errors }: SplitFit): void {
    this.fits.push(errors);
    this.clusters.push(assignClusters(factors, this.clusterAxis));
    // Between square roots, so that no few large cells decide whether two components are the same.
    const roots = { w: rootsOf(factors.w), h: rootsOf(factors.h) };
    for (const partner of this.partners) this.cosines.push(matchComponents(partner, roots).map(({ cosine }) => cosine));
    this.partners = [...this.partners, roots].slice(-MOST_PARTNERS);
  }

  /** Without the cophenetic correlation, which is slow. Stability is NaN until there are two fits. */
  scoreSoFar(): RankScore {
    const heldOutErrors = this.fits.map(({ heldOutError }) => heldOutError);
    return {
      rank: this.rank,
      relativeError: mean(this.fits.map(({ relativeError }) => relativeError)),
      heldOutError: median(heldOutErrors),
      heldOutStandardError: standardError(heldOutErrors),
      heldOutLoss: median(this.losses),
      stability: mean(this.cosines.map(mean)),
      weakestStability: median(this.cosines.map((cosines) => Math.min(...cosines))),
      cophenetic: NaN,
    };
  }

  score(): RankScore {
    return { ...this.scoreSoFar(), cophenetic: findConsensus(this.clusters, this.clusterAxis).cophenetic };
  }
}

function rootsOf(factor: DenseMatrix): DenseMatrix {
  const values = new Float32Array(factor.values.length);
  const { max } = summarize(factor);
  for (let at = 0; at < values.length; at++) values[at] = Math.sqrt(factor.values[at] / max);
  return { ...factor, values };
}
