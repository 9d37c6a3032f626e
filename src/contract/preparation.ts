export const NEGATIVE_POLICIES = ['keep', 'clip', 'shift', 'missing'] as const;
export const SCALINGS = ['none', 'rows', 'columns'] as const;
export const TFIDF_DOCUMENTS = ['none', 'rows', 'columns'] as const;

/** The steps run in the order of these fields. */
export interface PrepareSettings {
  /** The absent entries of a sparse matrix are missing, not zero. */
  absentIsMissing: boolean;
  /** If absent, negatives that are mere noise are kept, and any others are refused with the choices. */
  negatives?: (typeof NEGATIVE_POLICIES)[number];
  log1p: boolean;
  /** Which axis holds the documents. */
  tfidf: (typeof TFIDF_DOCUMENTS)[number];
  /** Whether each row, or each column, gets a root mean square of 1. */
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
