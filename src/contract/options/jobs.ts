import { AXES, type Axis } from '../../core/axis';
import { FIT_OPTIONS, PREPARE_OPTIONS, RESTART_OPTIONS, SOLVE_OPTIONS, type FitOptions } from './fit';
import type { OptionTable } from './spec';

/** Files of factors to start from. Both or neither. */
export interface StartOptions {
  initW?: string;
  initH?: string;
}

export type FactorizeOptions = FitOptions & StartOptions;
export type CompareOptions = Omit<FactorizeOptions, 'solver' | 'restarts' | 'clusterAxis'>;
export type SurveyOptions = Omit<FitOptions, 'rank'> & { ranks?: number[] };

/** Whatever is left unset is taken from the run that is projected onto. */
export type ProjectOptions = Omit<FitOptions, 'rank' | 'restarts' | 'clusterAxis'> & {
  /** The path of a run.nmf.json, of its folder, or of a file of profiles. */
  onto: string;
  shared?: Axis;
  match?: (typeof MATCHINGS)[number];
};

export interface ExportOptions {
  /** A folder. It is made if need be. */
  out: string;
  format?: (typeof EXPORT_FORMATS)[number];
  force?: boolean;
  clusters?: boolean;
  completed?: boolean;
}

export const MATCHINGS = ['labels', 'position'] as const;
export const EXPORT_FORMATS = ['csv', 'npy'] as const;

function without<Table extends object, Name extends keyof Table>(table: Table, ...names: Name[]): Omit<Table, Name> {
  return Object.fromEntries(Object.entries(table).filter(([name]) => !names.includes(name as Name))) as Omit<
    Table,
    Name
  >;
}

export const FACTORIZE_OPTIONS: OptionTable<FactorizeOptions> = {
  ...FIT_OPTIONS,
  initW: { type: 'text', value: 'FILE', label: 'First W', description: 'Start from this W, rows × rank.' },
  initH: { type: 'text', value: 'FILE', label: 'First H', description: 'Start from this H, rank × columns.' },
};

export const COMPARE_OPTIONS: OptionTable<CompareOptions> = without(
  FACTORIZE_OPTIONS,
  'solver',
  'restarts',
  'clusterAxis',
);

export const SURVEY_OPTIONS: OptionTable<SurveyOptions> = {
  ranks: {
    type: 'ranks',
    value: 'RANGE',
    unset: '1..12, or what the shape allows',
    label: 'Ranks',
    description: 'The ranks to try, as 1..12 or 2,4,8.',
  },
  ...without(FIT_OPTIONS, 'rank'),
  tol: { ...SOLVE_OPTIONS.tol, default: undefined, unset: '1e-4' },
  maxIter: { ...SOLVE_OPTIONS.maxIter, default: undefined, unset: '300' },
  restarts: { ...RESTART_OPTIONS.restarts, default: undefined, unset: '5', description: 'Fits per rank.' },
};

export const PROJECT_OPTIONS: OptionTable<ProjectOptions> = {
  onto: {
    type: 'text',
    value: 'RUN_OR_FILE',
    label: 'Onto',
    description: 'A saved run (its folder or its run.nmf.json), or a file of known profiles.',
  },
  shared: {
    type: 'choice',
    choices: AXES,
    unset: 'from the labels or the shape',
    label: 'Shared side',
    description: 'The side of the data that the profiles run over: rows fixes W, columns fixes H.',
  },
  match: {
    type: 'choice',
    choices: MATCHINGS,
    unset: 'labels, if both have them',
    label: 'Match by',
    description: 'Pair the data with the profiles by label, or in file order.',
  },
  ...without(SOLVE_OPTIONS, 'rank'),
  ...PREPARE_OPTIONS,
};

export const EXPORT_OPTIONS: OptionTable<ExportOptions> = {
  out: { type: 'text', value: 'DIR', label: 'Folder', description: 'Write W, H, history.csv and run.nmf.json here.' },
  format: {
    type: 'choice',
    choices: EXPORT_FORMATS,
    default: 'csv',
    label: 'Format',
    description: 'Labelled CSV, or NumPy arrays.',
  },
  force: { type: 'switch', label: 'Overwrite', description: 'Replace an earlier result in the folder.' },
  clusters: {
    type: 'yes-no',
    unset: 'after restarts',
    label: 'Cluster assignments',
    description: "Also write each row's and each column's dominant component.",
  },
  completed: {
    type: 'yes-no',
    unset: 'if a dense matrix has missing cells',
    label: 'Completed matrix',
    description: 'Also write the data with its missing cells filled in from the fit.',
  },
};
