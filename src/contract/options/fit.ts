import { AXES, type Axis } from '../../core/axis';
import { LIMITS } from '../../core/matrix';
import { NEGATIVE_POLICIES, SCALINGS, TFIDF_DOCUMENTS, type PrepareSettings } from '../preparation';
import { LOSSES, PRECISIONS, SOLVE_DEFAULTS, SOLVERS, STARTS, type SolveSettings } from '../solution';
import type { OptionTable } from './spec';

interface RestartSettings {
  restarts: number;
  clusterAxis?: Axis;
}

/** Everything that decides a fit, with the defaults filled in. */
export type FitSettings = SolveSettings & PrepareSettings & RestartSettings;
export type FitOptions = Partial<FitSettings>;

export const FIT_DEFAULTS: Omit<FitSettings, 'rank'> = {
  ...SOLVE_DEFAULTS,
  absentIsMissing: false,
  log1p: false,
  tfidf: 'none',
  scale: 'none',
  restarts: 1,
};

export const SOLVE_OPTIONS: OptionTable<SolveSettings> = {
  rank: {
    type: 'integer',
    min: 1,
    max: LIMITS.rank,
    unset: 'from the shape',
    label: 'Rank',
    description: 'The number of components.',
  },
  solver: {
    type: 'choice',
    choices: SOLVERS,
    choiceLabels: {
      additive: 'Additive',
      'additive-plain': 'Additive, as in the paper',
      multiplicative: 'Multiplicative',
      'gonzalez-zhang': 'Gonzalez-Zhang',
    },
    default: FIT_DEFAULTS.solver,
    label: 'Solver',
    description: "The update rule. additive is accelerated; additive-plain gives exactly the paper's iterates.",
  },
  init: {
    type: 'choice',
    choices: STARTS,
    choiceLabels: {
      nndsvd: 'SVD (NNDSVD)',
      nndsvda: 'SVD, zeros filled (NNDSVDa)',
      nndsvdar: 'SVD, zeros at random (NNDSVDar)',
      random: 'Random',
    },
    default: FIT_DEFAULTS.init,
    label: 'Start',
    description: 'How the first factors are made.',
  },
  seed: {
    type: 'integer',
    min: 0,
    max: 2 ** 32 - 1,
    default: FIT_DEFAULTS.seed,
    label: 'Seed',
    description: 'Seeds everything random. The same seed gives the same factors.',
  },
  tol: {
    type: 'number',
    min: 0,
    default: FIT_DEFAULTS.tol,
    label: 'Tolerance',
    description: 'Stop when the objective falls by less than this share of itself per iteration. 0 turns this off.',
  },
  maxIter: {
    type: 'integer',
    min: 0,
    default: FIT_DEFAULTS.maxIter,
    label: 'Most iterations',
    description: 'Stop after this many iterations. With a limit in seconds, the default is no limit.',
  },
  maxSeconds: {
    type: 'number',
    min: 0,
    unset: 'no limit',
    label: 'Most seconds',
    description: 'Stop a fit after this many seconds.',
  },
  targetError: {
    type: 'number',
    min: 0,
    unset: 'none',
    label: 'Target error',
    description: 'Stop once the relative error is this low.',
  },
  precision: {
    type: 'choice',
    choices: PRECISIONS,
    default: FIT_DEFAULTS.precision,
    label: 'Precision',
    description: 'auto works in single precision for as long as that is enough.',
  },
  threads: {
    type: 'integer',
    min: 1,
    max: 1024,
    unset: 'all cores',
    label: 'Threads',
    description: 'The most threads to use. It never changes the factors.',
  },
  loss: {
    type: 'choice',
    choices: LOSSES,
    choiceLabels: { frobenius: 'Least squares', kl: 'Counts (KL divergence)' },
    default: FIT_DEFAULTS.loss,
    label: 'Loss',
    description: 'frobenius is least squares; kl (Kullback-Leibler) suits counts.',
  },
  alphaW: {
    type: 'number',
    min: 0,
    default: FIT_DEFAULTS.alphaW,
    label: 'Penalty on W',
    description: "The penalty on W, scaled as scikit-learn's alpha_W.",
  },
  alphaH: {
    type: 'number',
    min: 0,
    unset: 'as on W',
    label: 'Penalty on H',
    description: "The penalty on H, scaled as scikit-learn's alpha_H.",
  },
  l1Ratio: {
    type: 'number',
    min: 0,
    max: 1,
    default: FIT_DEFAULTS.l1Ratio,
    label: 'L1 ratio',
    description: 'The mix of the penalties: 0 is all L2, 1 is all L1, which makes sparse factors.',
  },
};

export const PREPARE_OPTIONS: OptionTable<PrepareSettings> = {
  absentIsMissing: {
    type: 'switch',
    label: 'Absent is missing',
    description: 'Take the absent entries of a sparse matrix as missing, not zero, as with ratings.',
  },
  negatives: {
    type: 'choice',
    choices: NEGATIVE_POLICIES,
    unset: 'keep if mere noise',
    label: 'Negative cells',
    description: 'Keep negative cells, clip them to zero, shift all cells up, or take them as missing.',
  },
  log1p: { type: 'switch', label: 'log(1 + x)', description: 'Replace each cell x by log(1 + x).' },
  tfidf: {
    type: 'choice',
    choices: TFIDF_DOCUMENTS,
    default: FIT_DEFAULTS.tfidf,
    label: 'TF-IDF',
    description: 'Weight counts by TF-IDF. The value says where the documents are.',
  },
  scale: {
    type: 'choice',
    choices: SCALINGS,
    default: FIT_DEFAULTS.scale,
    label: 'Scale',
    description: 'Give each row, or each column, a root mean square of 1.',
  },
};

export const RESTART_OPTIONS: OptionTable<RestartSettings> = {
  restarts: {
    type: 'integer',
    min: 1,
    max: 1000,
    default: FIT_DEFAULTS.restarts,
    label: 'Restarts',
    description: 'Fit this many times from different starts, keep the best, and report stability.',
  },
  clusterAxis: {
    type: 'choice',
    choices: AXES,
    unset: 'columns',
    label: 'Samples are',
    description: 'Where the samples are, for the consensus matrix and the cophenetic correlation.',
  },
};

export const FIT_OPTIONS: OptionTable<FitSettings> = { ...SOLVE_OPTIONS, ...PREPARE_OPTIONS, ...RESTART_OPTIONS };
