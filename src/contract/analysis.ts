import type { Axis } from '../core/axis';
import type { Solution } from './solution';

/** How often two samples share their dominant component, over the restarts. */
export interface Consensus {
  axis: Axis;
  /** The samples shown (an even choice, if there are many), in clustered order. */
  order: number[];
  /** order.length × order.length, row by row. */
  values: Float32Array;
  cophenetic: number;
}

export interface Stability {
  restarts: number;
  /** Per component of the best run: the mean cosine with its match in each other run. */
  components: number[];
  consensus: Consensus;
}

/** For the fit, each row or column was divided by its root mean square to this power. */
export interface FeatureScaling {
  axis: Axis;
  power: number;
}

/** How far the filled cells can be trusted. Errors are ‖error‖ / ‖truth‖ over held-out cells. */
export interface GapFilling {
  shrinkage: number;
  scaling?: FeatureScaling;
  expectedError: number;
  columnMeanError: number;
}

export interface BestOfRestarts {
  solution: Solution;
  /** Present if the matrix has missing cells, unless shrinkage was turned off or too few cells are observed. */
  gaps?: GapFilling;
  /** Absent if only one fit was made. */
  stability?: Stability;
}

export interface RankScore {
  rank: number;
  /** Of the fitted cells. */
  relativeError: number;
  /** The median over the restarts. */
  heldOutError: number;
  heldOutStandardError: number;
  /** The mean cosine between matched components of different restarts. */
  stability: number;
  cophenetic: number;
}

export interface RankSurvey {
  suggestedRank: number;
  /** False when the evidence does not single out a rank; the reason then says so. */
  clear: boolean;
  reason: string;
  scores: RankScore[];
  notes: string[];
}
