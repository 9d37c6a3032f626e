import type { Solution, SolveMonitor } from '../solver/types';

export const NEGATIVE_POLICIES = ['keep', 'clip', 'shift', 'missing'] as const;
export const SCALINGS = ['none', 'rows', 'columns'] as const;
export const TFIDF_DOCUMENTS = ['none', 'rows', 'columns'] as const;
export const AXES = ['rows', 'columns'] as const;

export type Axis = (typeof AXES)[number];

/** The steps run in the order of these fields. */
export interface PrepareSettings {
  /** If absent, negatives that are mere noise are kept, and any others are refused with the choices. */
  negatives?: (typeof NEGATIVE_POLICIES)[number];
  log1p: boolean;
  /** Which axis holds the documents. */
  tfidf: (typeof TFIDF_DOCUMENTS)[number];
  /** Which axis gets a root mean square of 1 in every line. */
  scale: (typeof SCALINGS)[number];
}

/** What preparing learnt from the data. A run keeps it, so that new data can be prepared alike. Plain JSON. */
export interface Preparation {
  shift?: number;
  /** One weight per term. */
  inverseDocumentFrequencies?: number[];
  /** One divisor per scaled row or column. */
  divisors?: number[];
}

export interface AnalysisMonitor extends SolveMonitor {
  /** Called after each of the job's fits. */
  onFit?: (done: number, total: number) => void;
}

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

export interface BestOfRestarts {
  solution: Solution;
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
