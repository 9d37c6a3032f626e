import type { Axis } from '../core/axis';

export const NEGATIVE_POLICIES = ['keep', 'clip', 'shift', 'missing'] as const;
export const SCALINGS = ['none', 'rows', 'columns'] as const;
export const TFIDF_DOCUMENTS = ['none', 'rows', 'columns'] as const;

/** The steps run in the order of these fields. */
export interface PrepareSettings {
  /** The features lie along the other axis. */
  samples?: Axis;
  /** The absent entries of a sparse matrix are missing, not zero. */
  absentIsMissing: boolean;
  /** Cells that hold 0 are missing. */
  zeroIsMissing?: boolean;
  /** If absent, negatives that are mere noise are kept, and any others are refused with the choices. */
  negatives?: (typeof NEGATIVE_POLICIES)[number];
  /** Whether each row, or each column, is made to sum to 10,000. */
  normalize: (typeof SCALINGS)[number];
  /** How many features to keep. All, if 0 or absent. */
  variableFeatures?: number;
  log1p: boolean;
  /** Which axis holds the documents. */
  tfidf: (typeof TFIDF_DOCUMENTS)[number];
  /** Whether each row, or each column, gets a root mean square of 1. */
  scale: (typeof SCALINGS)[number];
  unitVariance: (typeof SCALINGS)[number];
  /** A run's factors have the two scalings above undone. */
  fileUnits: boolean;
}

export const PREPARE_DEFAULTS: PrepareSettings = {
  absentIsMissing: false,
  normalize: 'none',
  log1p: false,
  tfidf: 'none',
  scale: 'none',
  unitVariance: 'none',
  fileUnits: false,
};

/** What preparing learnt from the data. A run keeps it, so that new data can be prepared alike. Plain JSON. */
export interface Preparation {
  shift?: number;
  /** The positions of the features that were kept. The lists below are about these only. */
  features?: number[];
  /** One weight per term. */
  inverseDocumentFrequencies?: number[];
  /** One divisor per scaled row or column. */
  divisors?: number[];
  /** One standard deviation per row or column. */
  deviations?: number[];
}
