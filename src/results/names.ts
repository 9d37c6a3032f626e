import type { EXPORT_FORMATS } from '../contract/options/jobs';

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const RUN_FILE = 'run.nmf.json';
export const RECORD_KIND = 'additive-nmf run';
export const RECORD_VERSION = 1;

/** Files that hold both factors. They are written beside the CSV files, from which a saved run is opened. */
export const CONTAINER_FILES = { h5ad: 'nmf.h5ad', mat: 'nmf.mat' } as const;

/** The format of the files that hold one matrix each. */
export function matrixFormatOf(format: ExportFormat): 'csv' | 'npy' {
  return format === 'npy' ? 'npy' : 'csv';
}

export function matrixFileName(matrix: 'W' | 'H' | 'completed', format: ExportFormat): string {
  return `${matrix}.${matrixFormatOf(format)}`;
}
